package dev.iesplan.model.internal;

/** What may be broken so that a scenario can be operated. Each level includes those before it. */
public enum Slack {
    /** Nothing. */
    NONE,
    /** The needs that units declare may go unserved. */
    NEEDS,
    /** Any carrier may be short or in surplus. */
    BALANCES,
    /** Any row of a unit or rule may be missed. */
    ROWS
}
