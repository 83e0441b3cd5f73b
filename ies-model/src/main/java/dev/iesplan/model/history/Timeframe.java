package dev.iesplan.model.history;

/**
 * The stretch of the calendar over which something is counted or billed.
 *
 * <p>Scenarios that are shorter than it, such as independent days, count together, each with its nominal probability. Where
 * the scenarios cover only part of it, that part stands for the whole: its amounts are scaled up, and what is paid is
 * scaled down.
 */
public enum Timeframe {
    /** Each 24 hours from a scenario's start. */
    DAY,
    /** Each calendar month. The scenarios need dates. */
    MONTH,
    /**
     * Each twelve months from the history's first date. A rest that ends within half a year counts with the year before, if
     * that has days in its second half.
     */
    YEAR,

    /** Each scenario that is operated, whatever its length. With linked days, that is their whole period. */
    SCENARIO
}
