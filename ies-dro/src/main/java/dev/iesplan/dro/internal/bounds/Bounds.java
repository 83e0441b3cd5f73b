package dev.iesplan.dro.internal.bounds;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.internal.program.CostScale;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Tolerances;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best proven bounds, the solution behind the upper one, and their history. */
public final class Bounds {
    private static final Log LOG = Log.of(Bounds.class);

    private final double gap;
    private final CostScale scale;
    private final boolean hasIntegers;
    private final SolveOptions options;
    private final Deadline deadline;
    private final List<Iteration> iterations = new ArrayList<>();
    private double lower = Double.NEGATIVE_INFINITY;
    private double target = Double.POSITIVE_INFINITY;
    private @Nullable Incumbent incumbent;

    public Bounds(double gap, CostScale scale, boolean hasIntegers, SolveOptions options, Deadline deadline) {
        this.gap = gap;
        this.scale = scale;
        this.hasIntegers = hasIntegers;
        this.options = options;
        this.deadline = deadline;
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
        // Around a cost of 0, a distance within the solvers' precision would be an arbitrary share of it.
        boolean onlyRounding = distance <= precision() && distance > gapLimit().relative() * Math.abs(upper());
        return distance == 0 || onlyRounding ? 0 : distance / Math.abs(upper());
    }

    public boolean areClosed() {
        return lower >= target || gapLimit().closes(upper(), lower);
    }

    public Optional<Incumbent> incumbent() {
        return Optional.ofNullable(incumbent);
    }

    public List<Iteration> iterations() {
        return List.copyOf(iterations);
    }

    public void raiseLower(double bound) {
        lower = Math.max(lower, Math.min(bound, target));
        requireConsistent();
    }

    /** Returns a lower bound that would just close the gap, and from now on takes none above it. */
    public double aimAtTarget() {
        target = Math.min(target, upper() - 0.99 * gapLimit().at(upper()));
        return target;
    }

    public boolean hasTarget() {
        return Double.isFinite(target);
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
        var iteration =
                new Iteration(iterations.size() + 1, lower(), upper(), gap(), scenariosInMaster, deadline.elapsed());
        iterations.add(iteration);
        LOG.debug("{}", iteration);
        try {
            options.listener().accept(iteration);
        } catch (RuntimeException e) {
            throw new CallbackException("The listener", null, e);
        }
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
