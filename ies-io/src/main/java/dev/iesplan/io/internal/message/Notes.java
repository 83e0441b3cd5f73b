package dev.iesplan.io.internal.message;

/** Receives what a reader did to one file or series. A note whose count is 0 is ignored. */
public interface Notes {
    /** Something that the file leaves open was settled by a stated rule. */
    void assumed(long count, String text);

    /** Values were changed to another unit, scale or step. */
    void converted(long count, String text);

    /** Values were moved to another clock or year. */
    void moved(long count, String text);

    /** Flawed values were replaced. */
    void repaired(long count, String text);

    /** Rows that hold no data were passed over. */
    void skipped(long count, String text);

    /** Days were left out of the history. */
    void dropped(long count, String text);

    /** Values look wrong, and were left as they are. */
    void doubted(long count, String text);
}
