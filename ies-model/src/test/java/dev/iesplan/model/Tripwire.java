package dev.iesplan.model;

import java.util.concurrent.atomic.AtomicInteger;

/** Stands in a user's code, and does something at one of its calls, on whichever thread that comes. */
final class Tripwire {
    private final AtomicInteger calls = new AtomicInteger();
    private final int at;
    private final Runnable action;

    /** @param at the number of the call, from 1 */
    Tripwire(int at, Runnable action) {
        this.at = at;
        this.action = action;
    }

    static Tripwire idle() {
        return new Tripwire(0, () -> {});
    }

    /** Throws anything without declaring it, as Kotlin can. */
    @SuppressWarnings({"unchecked", "DoNotCallSuggester"})
    static <T extends Throwable> void raise(Throwable thrown) throws T {
        throw (T) thrown;
    }

    void pass() {
        if (calls.incrementAndGet() == at) {
            action.run();
        }
    }

    int calls() {
        return calls.get();
    }

    boolean hasTripped() {
        return calls.get() >= at;
    }
}
