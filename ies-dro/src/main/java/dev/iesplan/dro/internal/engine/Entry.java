package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.recourse.Probe;
import dev.iesplan.dro.internal.recourse.Subproblems;
import dev.iesplan.dro.internal.recourse.Trial;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.solve.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Closes the gap that integers leave. The master is solved with its integers, and the scenarios whose relaxations fall
 * short enter it whole. With all of them inside it is the whole problem, so this is exact and it ends.
 */
final class Entry {
    /** Below this share of the gap, asking the solvers for more is pointless. */
    private static final double LEAST_SHARE = 1e-3;

    private final Context context;
    private final Subproblems subproblems;
    private final Master master;
    private final Bounds bounds;
    private final Appraiser appraiser;
    private final Lifting lifting;

    /** The share of the gap that the master may take, and likewise the scenarios. */
    private double share = 0.4;

    private int tightenings;

    /** A design with the master's integers, at which the cuts are exact. */
    private record Settled(Proposal proposal, double value, Map<Integer, Probe> probes) {}

    Entry(Context context, Master master, Bounds bounds, Appraiser appraiser) {
        this.context = context;
        this.subproblems = context.subproblems();
        this.master = master;
        this.bounds = bounds;
        this.appraiser = appraiser;
        this.lifting = new Lifting(context, master, bounds);
    }

    void admitAll() {
        admit(IntStream.range(0, subproblems.count()).boxed().toList());
    }

    void admit(List<Integer> scenarios) {
        tighten(scenarios);
        master.enter(scenarios, subproblems);
    }

    /** Writes scenarios again with tighter ranges, and returns those for which that was possible. */
    Set<Integer> tighten(List<Integer> scenarios) {
        Set<Integer> loose = scenarios.stream()
                .filter(s -> subproblems.canTighten(s) && !master.isInside(s))
                .collect(Collectors.toSet());
        if (!loose.isEmpty()) {
            tightenings++;
            appraiser.forget(loose);
            subproblems.tighten(loose::contains);
        }
        return loose;
    }

    void closeGap() {
        while (!bounds.areClosed()) {
            iterate();
            bounds.endIteration(master.insideCount());
        }
    }

    private void iterate() {
        Tolerance tolerance = bounds.tolerance().times(share);
        // Worst-case rows are far cheaper to find on the relaxation.
        Optional<Proposal> found = proving(master.relaxed(bound -> tolerance.at(bound) / 4))
                .flatMap(relaxed -> proving(master.integer(tolerance)));
        if (found.isEmpty()) {
            return;
        }
        Proposal proposal = found.get();
        if (proposal.trial().isRay()) {
            if (master.holdsAll()) {
                throw Diagnosis.unbounded(context, master.layout(), proposal);
            }
            admitAll();
            return;
        }
        appraiser.consider(proposal.trial().design(), proposal.value(), Map.of());
        int revision = master.revision() + tightenings;
        master.addViolatedRows(proposal, tolerance.at(proposal.bound()) / 4);
        Optional<Settled> settled = settle(proposal, tolerance);
        if (settled.isPresent()) {
            judge(settled.get(), proposal.bound());
        }
        if (master.revision() + tightenings == revision && !bounds.areClosed()) {
            demandMore();
        }
    }

    /** With the master's integers fixed, only linear programs are needed to cut until its design is judged rightly. */
    private Optional<Settled> settle(Proposal integer, Tolerance tolerance) {
        double[] last = new double[0];
        while (true) {
            Optional<Proposal> found = master.withIntegersOf(integer, bound -> tolerance.at(bound) / 4);
            if (found.isEmpty() || found.get().trial().isRay()) {
                return Optional.empty();
            }
            Proposal proposal = found.get();
            Trial trial = proposal.trial();
            Map<Integer, Probe> probes = subproblems.probe(trial, s -> !master.isInside(s));
            if (probes.values().stream().anyMatch(Probe.Bottomless.class::isInstance)) {
                admitAll();
                return Optional.empty();
            }
            boolean stuck = Arrays.equals(last, trial.design());
            last = trial.design();
            if (context.cuts().learn(trial, probes)) {
                double value = master.revalue(proposal);
                if (stuck || value - proposal.value() <= tolerance.at(value) / 2) {
                    master.addViolatedRows(proposal, tolerance.at(value) / 4);
                    return Optional.of(new Settled(proposal, value, probes));
                }
            } else if (stuck) {
                admit(probes.keySet().stream()
                        .filter(s -> probes.get(s) instanceof Probe.Refused)
                        .toList());
                return Optional.empty();
            }
        }
    }

    /** Appraises the design, and lets scenarios enter if they, and not missing cuts, keep the gap open. */
    private void judge(Settled settled, double masterBound) {
        double allowed = bounds.tolerance().at(settled.value());
        double missingCuts = settled.value() - masterBound;
        if (settled.value() >= bounds.upper() && !master.holdsAll() && missingCuts > allowed) {
            return;
        }
        Trial trial = settled.proposal().trial();
        Shortfalls shortfalls =
                appraiser.appraise(trial.design(), settled.value(), settled.probes(), allowed, share * allowed / 2);
        if (bounds.areClosed()) {
            return;
        }
        if (shortfalls.worst().isPresent()) {
            master.addWorstCase(shortfalls.worst().get(), trial);
        } else {
            // A scenario inside refuses the master's own design only by rounding, which its cut puts right.
            context.cuts().learn(trial, subproblems.probe(trial, master::isInside));
            master.addViolatedRows(settled.proposal(), allowed);
        }
        if (shortfalls.total() > missingCuts) {
            reduce(shortfalls, settled, share * allowed);
        }
    }

    /** Takes the cheapest step that is left against the shortfalls. */
    private void reduce(Shortfalls shortfalls, Settled settled, double slack) {
        List<Integer> largest = shortfalls.largest(1.5 * slack, s -> true);
        if (shortfalls.worst().isEmpty()) {
            admit(largest);
        } else if (tighten(largest).isEmpty()) {
            if (lifting.suits(largest)) {
                lifting.lift(settled.proposal().trial(), settled.probes(), shortfalls, slack / 4);
            } else {
                admit(largest);
            }
        }
    }

    /** Nothing has changed since the master was solved, so the slack given to the solvers is what keeps the gap open. */
    private void demandMore() {
        if (share > LEAST_SHARE) {
            share /= 4;
        } else if (!master.holdsAll()) {
            admitAll();
        } else {
            throw new Stopped(
                    Status.NUMERICAL_FAILURE,
                    "The solvers' precision does not suffice to close the gap. Ask for a larger one, or choose units"
                            + " that bring the numbers closer in size.");
        }
    }

    /** Takes the master's bound, and passes its proposal on unless that closed the gap. */
    private Optional<Proposal> proving(Optional<Proposal> proposal) {
        if (proposal.isEmpty() && !bounds.hasTarget()) {
            throw Diagnosis.infeasible(context, master);
        }
        bounds.raiseLower(proposal.map(Proposal::bound).orElse(Double.POSITIVE_INFINITY));
        return proposal.filter(open -> !bounds.areClosed());
    }
}
