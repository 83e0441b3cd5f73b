package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.engine.Descent.Centre;
import dev.iesplan.dro.internal.engine.Descent.Round;
import dev.iesplan.dro.internal.recourse.Authors;
import dev.iesplan.dro.internal.recourse.Subproblems;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.Optional;
import java.util.Set;

/**
 * One solve, from cheap to dear: find a start on a few stand-ins; minimize the linear relaxation; operate the scenarios
 * with their integers; tighten the relaxations that fall short; and only then let scenarios enter the master.
 */
public final class Search {
    private static final double CONTINUOUS_GAP = 1e-6;
    private static final double INTEGER_GAP = 1e-3;

    /** With more scenarios than this, the decomposed method is the faster. */
    private static final int FEW_SCENARIOS = 3;

    private final Context context;
    private final Master master;
    private final Bounds bounds;
    private final Appraiser appraiser;
    private final Descent descent;

    private Search(Context context, Master master, Bounds bounds) {
        this.context = context;
        this.master = master;
        this.bounds = bounds;
        this.appraiser = new Appraiser(context, bounds);
        this.descent = new Descent(
                context,
                context.everyScenario(),
                master,
                () -> Rehearsal.startFor(context.subproblems().count(), context));
    }

    public static Verdict solve(Authors<?> authors, WorstCase worstCase, SolveOptions options) {
        Solvers solvers = Solvers.start(options);
        try (var workers = new Workers(options);
                Subproblems subproblems = Subproblems.write(authors, solvers, workers)) {
            return run(new Context(authors.first().program(), subproblems, worstCase, solvers), options);
        } catch (Stopped stop) {
            return Verdict.of(stop, method(options, authors.count()));
        }
    }

    /** The gap that was asked for, or else the default. */
    public static double gap(SolveOptions options, boolean integerRecourse) {
        return options.gap().orElse(integerRecourse ? INTEGER_GAP : CONTINUOUS_GAP);
    }

    static Verdict run(Context context, SolveOptions options) {
        Subproblems subproblems = context.subproblems();
        Method method = method(options, subproblems.count());
        var bounds = new Bounds(
                gap(options, subproblems.haveIntegers()),
                subproblems.costUnit(),
                options,
                context.solvers().deadline());
        try (Master master = context.master(context.everyScenario())) {
            var search = new Search(context, master, bounds);
            Optional<Stopped> stop = Optional.empty();
            try {
                search.close(method);
            } catch (Stopped stopped) {
                stop = Optional.of(stopped);
                if (stopped.status() != Status.INFEASIBLE && stopped.status() != Status.UNBOUNDED) {
                    search.appraiser.salvage();
                }
            }
            bounds.finish(master.insideCount());
            return Verdict.of(bounds, stop, method, Optional.of(master.layout()));
        }
    }

    private static Method method(SolveOptions options, int scenarios) {
        if (options.method() != Method.AUTOMATIC) {
            return options.method();
        }
        return scenarios <= FEW_SCENARIOS ? Method.SHARED_RECOURSE : Method.DECOMPOSED;
    }

    /** Returns once the bounds are closed. */
    private void close(Method method) {
        var entry = new Entry(context, master, bounds, appraiser);
        if (method == Method.SHARED_RECOURSE || !relax(entry)) {
            entry.admitAll();
        }
        entry.closeGap();
    }

    /** Does all that can be done with every scenario outside. Returns false if the relaxation bounds nothing. */
    private boolean relax(Entry entry) {
        // With integers, a share of the gap is left for what they add.
        double share = context.subproblems().haveIntegers() ? 0.5 : 1;
        while (true) {
            if (!descend(share)) {
                return false;
            }
            Optional<Centre> whole = descent.centre().filter(centre -> appraiser.isWhole(centre.design()));
            if (bounds.areClosed() || whole.isEmpty()) {
                return true;
            }
            Centre centre = whole.get();
            double allowed = bounds.tolerance().at(centre.value());
            Shortfalls shortfalls =
                    appraiser.appraise(centre.design(), centre.value(), centre.probes(), allowed, allowed / 4);
            bounds.endIteration(0);
            if (bounds.areClosed()) {
                return true;
            }
            if (shortfalls.total() == Double.POSITIVE_INFINITY) {
                entry.admit(shortfalls.largest(0, s -> true));
                return true;
            }
            Set<Integer> tightened = entry.tighten(shortfalls.largest(allowed / 4, context.subproblems()::canTighten));
            if (!tightened.isEmpty()) {
                descent.renew(tightened);
            } else if (share > 0.1 && shortfalls.total() < allowed) {
                share = 0.1;
            } else {
                return true;
            }
        }
    }

    private boolean descend(double share) {
        while (!bounds.areClosed()) {
            Round round;
            try {
                round = descent.advance(bounds.tolerance().times(share));
            } finally {
                bounds.raiseLower(descent.bound());
            }
            if (round instanceof Round.Infeasible) {
                throw Diagnosis.infeasible(context, master);
            } else if (round instanceof Round.Unbounded unbounded) {
                Optional<Stopped> verdict = Unboundedness.settle(context, unbounded);
                if (verdict.isPresent()) {
                    throw verdict.get();
                }
                return false;
            } else if (round instanceof Round.Done) {
                break;
            }
            descent.centre().ifPresent(centre -> appraiser.consider(centre.design(), centre.value(), centre.probes()));
            bounds.endIteration(0);
        }
        return true;
    }
}
