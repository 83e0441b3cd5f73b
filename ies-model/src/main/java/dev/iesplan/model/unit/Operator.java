package dev.iesplan.model.unit;

/** Writes how a unit or a rule operates in one scenario. */
@FunctionalInterface
public interface Operator {
    /** Writes flows, rows, costs and emissions. The operation is valid only during the call. */
    void operate(Operation operation);
}
