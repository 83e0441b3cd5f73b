package dev.iesplan.examples.cli;

import java.io.PrintWriter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Turns Ctrl-C into an interrupt of the solve, which then returns its best plan. Outside a solve, or pressed a second
 * time, it ends the process.
 */
final class CtrlC {
    /** One press can arrive twice: {@code timeout} and {@code sudo} signal both the process and its group. */
    private static final Duration ECHO = Duration.ofSeconds(1);

    private static @Nullable Thread solving;
    private static long lastSignal = System.nanoTime() - ECHO.toNanos();

    private CtrlC() {}

    /**
     * Takes over the process's signals. A shutdown hook could not set the exit code without halting, which would leave
     * the solvers' unpacked libraries behind. The JDK's signal class is reached by reflection since naming it draws a
     * compiler warning that cannot be suppressed.
     */
    static void install(PrintWriter err) {
        Runnable onSignal = () -> stop(err);
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(onSignal);
            Object handler =
                    MethodHandleProxies.asInterfaceInstance(handlerType, MethodHandles.dropArguments(run, 0, signal));
            for (String name : List.of("INT", "TERM")) {
                signal.getMethod("handle", signal, handlerType)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
            }
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(CtrlC.class)
                    .warn("On this JVM, Ctrl-C ends a solve without a plan: {}", e.toString());
        }
    }

    /** Runs a solve that Ctrl-C interrupts. The interrupt is cleared afterwards, so that files can still be written. */
    static <T> T interrupting(Supplier<T> solve) {
        watch(Thread.currentThread());
        try {
            return solve.get();
        } finally {
            watch(null);
            Thread.interrupted();
        }
    }

    private static synchronized void watch(@Nullable Thread thread) {
        solving = thread;
    }

    private static synchronized void stop(PrintWriter err) {
        long now = System.nanoTime();
        if (now - lastSignal < ECHO.toNanos()) {
            return;
        }
        lastSignal = now;
        if (solving == null) {
            err.println("Stopped.");
            System.exit(ExitCode.NO_PLAN);
        } else {
            err.println("Stopping with the best plan so far. Press Ctrl-C again to quit at once.");
            solving.interrupt();
            solving = null;
        }
    }
}
