package dev.iesplan.dro.solve;

import dev.iesplan.dro.error.Validation;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Steers a solve. Immutable: each method with an argument returns a changed copy.
 *
 * <table>
 *   <caption>Options</caption>
 *   <tr><th>Option<th>Default<th>Meaning
 *   <tr><td>gap<td>1e-6, or 1e-3 with integer recourse<td>(upper − lower) / |upper| at which a solution is optimal
 *   <tr><td>absoluteGap<td>0<td>upper − lower at which it is optimal too, in the problem's unit of cost
 *   <tr><td>timeLimit<td>none<td>wall-clock time
 *   <tr><td>iterationLimit<td>none<td>rounds of master and scenarios
 *   <tr><td>method<td>automatic<td>where the scenarios stand
 *   <tr><td>blockSteps<td>automatic<td>the steps in each block of a long scenario
 *   <tr><td>solver<td>automatic<td>the solver that is tried first
 *   <tr><td>threads<td>one per processor<td>scenarios solved at once; the result does not depend on it
 *   <tr><td>executor<td>threads that end with the solve<td>where scenarios are solved
 *   <tr><td>listener<td>none<td>hears of each iteration
 *   <tr><td>heartbeat<td>none<td>the longest that the listener hears nothing
 * </table>
 */
public final class SolveOptions {
    private final Settings settings;

    private SolveOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns the defaults. */
    public static SolveOptions defaults() {
        return new SolveOptions(new Settings());
    }

    /** Sets the relative gap, in [0, 1). Solvers cannot prove less than about 1e-9, which is what 0 reaches. */
    public SolveOptions gap(double gap) {
        check().shareBelowOne("gap", gap).throwIfInvalid();
        return with(copy -> copy.gap = gap);
    }

    /** Returns the relative gap, if one was set. */
    public OptionalDouble gap() {
        return settings.gap == null ? OptionalDouble.empty() : OptionalDouble.of(settings.gap);
    }

    /**
     * Sets a distance between the bounds at which a solution is optimal whatever the relative gap, in the problem's unit
     * of cost. It is for problems whose cost may be near 0, of which any fraction is next to nothing.
     */
    public SolveOptions absoluteGap(double distance) {
        check().nonNegative("absoluteGap", distance).throwIfInvalid();
        return with(copy -> copy.absoluteGap = distance);
    }

    /** Returns the absolute gap, in the problem's unit of cost. It is 0 unless one was set. */
    public double absoluteGap() {
        return settings.absoluteGap;
    }

    /** Sets the wall-clock time after which the best solution so far is returned. */
    public SolveOptions timeLimit(Duration limit) {
        check().positive("timeLimit in seconds", limit.toSeconds() + limit.toNanosPart() / 1e9)
                .throwIfInvalid();
        return with(copy -> copy.timeLimit = limit);
    }

    /** Returns the time limit, if one was set. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(settings.timeLimit);
    }

    /** Sets the number of iterations after which the best solution so far is returned. */
    public SolveOptions iterationLimit(int limit) {
        check().positive("iterationLimit", limit).throwIfInvalid();
        return with(copy -> copy.iterationLimit = limit);
    }

    /** Returns the iteration limit, which is {@link Integer#MAX_VALUE} unless one was set. */
    public int iterationLimit() {
        return settings.iterationLimit;
    }

    /** Overrides the engine's choice of method. */
    public SolveOptions method(Method method) {
        return with(copy -> copy.method = method);
    }

    /** Returns the method. */
    public Method method() {
        return settings.method;
    }

    /**
     * Cuts each scenario into blocks of so many {@linkplain dev.iesplan.dro.linear.Model#inStep steps}, however short it
     * is. By default the engine cuts only long ones, where it sees fit. The optimum is the same.
     */
    public SolveOptions blockSteps(int steps) {
        check().positive("blockSteps", steps).throwIfInvalid();
        return with(copy -> copy.blockSteps = steps);
    }

    /** Returns the steps in each block, if they were set. */
    public OptionalInt blockSteps() {
        return settings.blockSteps == 0 ? OptionalInt.empty() : OptionalInt.of(settings.blockSteps);
    }

    /**
     * Sets the solver that is tried first on whatever it can solve. The bundled ones do the rest: integers if it has
     * none, linear programs if it gives no duals, and whatever it fails on.
     */
    public SolveOptions solver(Solver solver) {
        return with(copy -> copy.solver = solver);
    }

    /** Returns the solver, if one was set. */
    public Optional<Solver> solver() {
        return Optional.ofNullable(settings.solver);
    }

    /** Sets how many scenarios are solved at once. */
    public SolveOptions threads(int threads) {
        check().positive("threads", threads).throwIfInvalid();
        return with(copy -> copy.threads = threads);
    }

    /** Returns how many scenarios are solved at once. */
    public int threads() {
        return settings.threads;
    }

    /** Sets where scenarios are solved, besides the calling thread. The executor is never shut down. */
    public SolveOptions executor(Executor executor) {
        return with(copy -> copy.executor = executor);
    }

    /** Returns the executor, if one was set. */
    public Optional<Executor> executor() {
        return Optional.ofNullable(settings.executor);
    }

    /** Sets who hears of each iteration as it ends, on the calling thread. */
    public SolveOptions listener(Consumer<Iteration> listener) {
        return with(copy -> copy.listener = listener);
    }

    /** Returns the listener, which does nothing unless one was set. */
    public Consumer<Iteration> listener() {
        return settings.listener;
    }

    /**
     * Lets the listener also hear where the solve stands whenever it has heard nothing for this long. Such a report has
     * the number of the iteration that is under way, and is not kept among the solution's iterations.
     */
    public SolveOptions heartbeat(Duration silence) {
        check().positive("heartbeat in seconds", silence.toSeconds() + silence.toNanosPart() / 1e9)
                .throwIfInvalid();
        return with(copy -> copy.heartbeat = silence);
    }

    /** Returns the longest that the listener hears nothing, if that was set. */
    public Optional<Duration> heartbeat() {
        return Optional.ofNullable(settings.heartbeat);
    }

    private static Validation check() {
        return Validation.of("Solve options");
    }

    private SolveOptions with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new SolveOptions(copy);
    }

    private static final class Settings {
        @Nullable
        Double gap;

        @Nullable
        Duration timeLimit;

        @Nullable
        Duration heartbeat;

        double absoluteGap;
        int blockSteps;
        int iterationLimit = Integer.MAX_VALUE;
        Method method = Method.AUTOMATIC;

        @Nullable
        Solver solver;

        int threads = Runtime.getRuntime().availableProcessors();

        @Nullable
        Executor executor;

        Consumer<Iteration> listener = iteration -> {};

        Settings copy() {
            var copy = new Settings();
            copy.gap = gap;
            copy.absoluteGap = absoluteGap;
            copy.blockSteps = blockSteps;
            copy.timeLimit = timeLimit;
            copy.heartbeat = heartbeat;
            copy.iterationLimit = iterationLimit;
            copy.method = method;
            copy.solver = solver;
            copy.threads = threads;
            copy.executor = executor;
            copy.listener = listener;
            return copy;
        }
    }
}
