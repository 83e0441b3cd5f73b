package dev.iesplan.model.internal.writer;

/** What may be broken so that a scenario can be operated. */
public enum Slack {
    /** Nothing. */
    NONE,
    /** The needs that units declare may go unserved. */
    NEEDS,
    /** The rows and caps of rules may be missed, and nothing else. */
    RULES,
    /** Besides the needs, any carrier may be short or in surplus. */
    BALANCES,
    /** Besides the balances, any row of a unit or rule may be missed. */
    ROWS;

    boolean relaxesNeeds() {
        return this == NEEDS || relaxesBalances();
    }

    boolean relaxesBalances() {
        return this == BALANCES || this == ROWS;
    }
}
