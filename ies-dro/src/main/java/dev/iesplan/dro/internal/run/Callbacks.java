package dev.iesplan.dro.internal.run;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.error.IesPlanException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls the user's code. Kotlin and Scala throw checked exceptions without declaring them, so those are caught too. */
public final class Callbacks {

    private Callbacks() {}

    /**
     * Returns what the code returns. The library's own exceptions pass as they are, and any other gets the callback's name.
     *
     * @param scenario the name of the scenario that it is called for, if any
     */
    public static <T> T call(String callback, @Nullable String scenario, Supplier<T> code) {
        try {
            return code.get();
        } catch (IesPlanException | Stopped own) {
            throw own;
        } catch (Exception e) {
            throw new CallbackException(callback, scenario, e);
        }
    }
}
