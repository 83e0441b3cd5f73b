package dev.iesplan.model.internal.log;

import org.slf4j.LoggerFactory;

/** This module's way to SLF4J. Like the engine, it runs on where the module path leaves SLF4J unresolved. */
public final class Log {
    private Log() {}

    public static void info(Class<?> source, String message) {
        write(() -> LoggerFactory.getLogger(source).info(message));
    }

    public static void warn(Class<?> source, String message) {
        write(() -> LoggerFactory.getLogger(source).warn(message));
    }

    private static void write(Runnable entry) {
        try {
            entry.run();
        } catch (NoClassDefFoundError unresolved) {
            // There is no binding then either, so SLF4J itself would drop the entry.
        }
    }
}
