package dev.iesplan.dro.internal.search.bounds;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Reporter;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The best proven bounds, the solution behind the upper one, and their history. */
public final class Bounds {
    private static final Log LOG = Log.of(Bounds.class);

    private final double gap;
    private final CostScale scale;
    private final boolean hasIntegers;
    private final SolveOptions options;
    private final Deadline deadline;
    private final Reporter reporter;
    private final List<Iteration> iterations = new ArrayList<>();
    private double lower = Double.NEGATIVE_INFINITY;
    /** The bounds on the box of designs that is being searched, and on all the rest. */
    private double here = Double.NEGATIVE_INFINITY;

    private double elsewhere = Double.POSITIVE_INFINITY;
    private double target = Double.POSITIVE_INFINITY;
    private @Nullable Incumbent incumbent;

    public Bounds(
            double gap,
            CostScale scale,
            boolean hasIntegers,
            SolveOptions options,
            Deadline deadline,
            Reporter reporter) {
        this.gap = gap;
        this.scale = scale;
        this.hasIntegers = hasIntegers;
        this.options = options;
        this.deadline = deadline;
        this.reporter = reporter;
        reporter.follow(() -> standing(
                iterations.isEmpty() ? 0 : iterations.get(iterations.size() - 1).scenariosInMaster()));
    }

    /** The gap that was asked for, but no less than can be proven. */
    public GapLimit gapLimit() {
        return new GapLimit(Math.max(gap, Tolerances.PRECISION), Math.max(options.absoluteGap(), precision()));
    }

    public double lower() {
        return Math.min(lower, upper());
    }

    public double upper() {
        return incumbent == null ? Double.POSITIVE_INFINITY : incumbent.cost();
    }

    public double gap() {
        if (incumbent == null) {
            return Double.POSITIVE_INFINITY;
        }
        double distance = upper() - lower();
        // Around a cost of 0, a distance within the solvers' precision would be an arbitrary fraction of it.
        boolean onlyRounding = distance <= precision() && distance > gapLimit().relative() * Math.abs(upper());
        return distance == 0 || onlyRounding ? 0 : distance / Math.abs(upper());
    }

    public boolean areClosed() {
        return closes(lower);
    }

    public Optional<Incumbent> incumbent() {
        return Optional.ofNullable(incumbent);
    }

    public List<Iteration> iterations() {
        return List.copyOf(iterations);
    }

    /** Whether the last so many iterations have not halved the distance between the bounds. */
    public boolean haveStalledFor(int count) {
        if (iterations.size() <= count) {
            return false;
        }
        Iteration before = iterations.get(iterations.size() - 1 - count);
        return !(upper() - lower() < (before.upperBound() - before.lowerBound()) / 2);
    }

    /** Whether nothing in the box that is being searched can beat the best solution by more than the gap. */
    public boolean areClosedHere() {
        return closes(here) || areClosed();
    }

    /** Whether what has this bound cannot beat the best solution by more than the gap. */
    public boolean closes(double bound) {
        return bound >= target || gapLimit().closes(upper(), bound);
    }

    public double lowerHere() {
        return here;
    }

    /** Turns to another box of designs, given a bound on it and one on all designs outside it. */
    public void turnTo(double inside, double outside) {
        here = Double.NEGATIVE_INFINITY;
        elsewhere = outside;
        raiseLower(inside);
    }

    /** Takes a bound on the box that is being searched, which is all there is until the search turns to another. */
    public void raiseLower(double bound) {
        here = Math.max(here, bound);
        lower = Math.max(lower, Math.min(here, elsewhere));
        requireConsistent();
    }

    /** Returns a lower bound that would just close the gap, and from now on counts it as closing it. It is +∞ without a solution. */
    public double aimAtTarget() {
        if (incumbent != null) {
            target = Math.min(target, upper() - 0.99 * gapLimit().at(upper()));
        }
        return target;
    }

    public void offer(Incumbent candidate) {
        if (candidate.cost() < upper()) {
            incumbent = candidate;
            requireConsistent();
        }
    }

    /** Takes a solution of the same design whose recourses cost no more. */
    public void replace(Incumbent improved) {
        incumbent = improved;
    }

    /** If a limit came before any solution, adds how far the search got, and what holds it up. */
    public Stopped withProgress(Stopped stop, Supplier<String> obstacles) {
        if (incumbent != null || (stop.status() != Status.TIME_LIMIT && stop.status() != Status.ITERATION_LIMIT)) {
            return stop;
        }
        String proven = Double.isFinite(lower)
                ? "none costs less than "
                        + Validation.text(new BigDecimal(lower, new MathContext(6, RoundingMode.FLOOR)).doubleValue())
                : "no bound is proven";
        return new Stopped(
                stop.status(),
                (stop.getMessage() + " After " + iterations.size()
                                + (iterations.size() == 1 ? " iteration" : " iterations")
                                + " there is no solution, and " + proven + ". " + obstacles.get())
                        .strip());
    }

    /** Ends an iteration, and the solve if that was the last one allowed. */
    public void endIteration(int scenariosInMaster) {
        report(scenariosInMaster);
        if (iterations.size() >= options.iterationLimit() && !areClosed()) {
            throw new Stopped(Status.ITERATION_LIMIT, "The limit of " + iterations.size() + " iterations was reached.");
        }
    }

    /** Makes the history end on the final bounds, where they moved after the last iteration. */
    public void finish(int scenariosInMaster) {

        Iteration last = iterations.isEmpty() ? null : iterations.get(iterations.size() - 1);
        if (last != null && last.lowerBound() == lower() && last.upperBound() == upper()) {
            return;
        }
        if (iterations.size() < options.iterationLimit()) {
            report(scenariosInMaster);
        }
    }

    /** The least distance between the bounds that can be told. */
    private double precision() {
        if (incumbent == null) {
            return scale.precision(0);
        }
        var least = new GapLimit(gap, scale.precision(incumbent.magnitude()));
        return (hasIntegers ? least.forIntegerCost(incumbent.cost(), incumbent.magnitude()) : least).absolute();
    }

    private void report(int scenariosInMaster) {
        Iteration iteration = standing(scenariosInMaster);
        iterations.add(iteration);
        LOG.debug("{}", iteration);
        reporter.report(iteration);
    }

    private Iteration standing(int scenariosInMaster) {
        return new Iteration(iterations.size() + 1, lower(), upper(), gap(), scenariosInMaster, deadline.elapsed());
    }

    private void requireConsistent() {
        if (incumbent != null
                && lower - incumbent.cost() > Tolerances.CONTRADICTION * (incumbent.magnitude() + scale.smallest())) {
            String message = "The lower bound " + lower + " lies above the cost " + incumbent.cost()
                    + " of a feasible solution, so it is withdrawn. Either a solver erred on badly scaled numbers,"
                    + " or the ambiguity set does not return the true worst case.";
            lower = Double.NEGATIVE_INFINITY;
            throw new Stopped(Status.NUMERICAL_FAILURE, message);
        }
    }
}
