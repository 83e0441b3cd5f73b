package dev.iesplan.io.read;

/** Where in its interval a time stamp stands. */
public enum StampPosition {
    /** With quarter hours, 13:00 stands for 13:00 to 13:15. */
    START,
    /** With quarter hours, 13:00 stands for 12:45 to 13:00. */
    END
}
