package dev.iesplan.dro.linear;

/** A constraint that a {@link Model} requires, by which its marginal cost is read. Not to be implemented by users. */
public interface Row {
    /** Returns the label used in messages and exported files. It need not be unique. */
    String name();
}
