package dev.iesplan.model.unit;

/** What a unit has written for one scenario, for rows and costs that others put on it. Not to be implemented by users. */
public interface UnitFlows {
    /** Returns what it takes from a carrier, in kW. It is an error if it has no such flow. */
    Flow input(Carrier carrier);

    /** Returns what it feeds to a carrier, in kW. It is an error if it has no such flow. */
    Flow output(Carrier carrier);

    /** Returns the level that it reported, at the end of each step. It is an error if it has none. */
    Flow level();

    /** Returns what it reported under a name. It is an error if it has no such reading. */
    Flow reading(String name);

    /** Returns its emissions, in kg of CO2 per hour. */
    Flow emissions();
}
