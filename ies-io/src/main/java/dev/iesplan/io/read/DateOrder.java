package dev.iesplan.io.read;

/** How to read a date such as 01/02/03. Spellings that leave no doubt, such as 2003-02-01, are not affected. */
public enum DateOrder {
    /** 1 February 2003. */
    DAY_FIRST,
    /** 2 January 2003. */
    MONTH_FIRST,
    /** 3 February 2001. */
    YEAR_FIRST
}
