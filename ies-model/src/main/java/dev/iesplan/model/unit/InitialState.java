package dev.iesplan.model.unit;

/** Whether a unit that switches on and off is running when a scenario begins. */
public enum InitialState {
    /** As in the scenario's last step: right where each day is followed by one like it. */
    CYCLIC,
    /** Off, for long enough to start at once. Its ramp starts from 0. */
    OFF,
    /** On, for long enough to stop at once. */
    ON
}
