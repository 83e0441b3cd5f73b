package dev.iesplan.dro.error;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The user's own code threw while the library was calling it. {@link #getCause()} is what it threw. */
public final class CallbackException extends IesPlanException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String scenario;

    /**
     * Wraps what a callback threw.
     *
     * @param callback what was called, such as "The recourse"
     * @param scenario the name of the scenario that it was called for, or null
     * @param cause what it threw
     */
    public CallbackException(String callback, @Nullable String scenario, Throwable cause) {
        super(callback + (scenario == null ? "" : " of scenario \"" + scenario + "\"") + " threw " + cause, cause);
        this.scenario = scenario;
    }

    /** Returns the name of the scenario that the callback was called for, if it was called for one. */
    public Optional<String> scenario() {
        return Optional.ofNullable(scenario);
    }
}
