package dev.iesplan.dro.error;

import org.jspecify.annotations.Nullable;

/** The root of every exception that this library throws on purpose. */
public abstract class IesPlanException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    IesPlanException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
