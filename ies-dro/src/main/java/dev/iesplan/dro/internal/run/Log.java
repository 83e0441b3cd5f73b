package dev.iesplan.dro.internal.run;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The engine's way to SLF4J. On the module path, nothing resolves SLF4J's module unless the application requires it.
 * There is no binding then either, so the log is dropped as SLF4J itself would drop it.
 */
public final class Log {
    private final @Nullable Logger logger;

    private Log(@Nullable Logger logger) {
        this.logger = logger;
    }

    public static Log of(Class<?> source) {
        try {
            return new Log(LoggerFactory.getLogger(source));
        } catch (NoClassDefFoundError unresolved) {
            return new Log(null);
        }
    }

    public void debug(String format, @Nullable Object... arguments) {
        if (logger != null) {
            logger.debug(format, arguments);
        }
    }

    public void warn(String format, Object... arguments) {
        if (logger != null) {
            logger.warn(format, arguments);
        }
    }
}
