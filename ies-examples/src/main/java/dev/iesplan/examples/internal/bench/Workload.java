package dev.iesplan.examples.internal.bench;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.examples.park.ReferencePark;
import dev.iesplan.examples.park.SyntheticHistory;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The reference park on synthetic days, each a scenario of its own, with θ1 = 0.2 and θ∞ half a day's weight.
 *
 * @param days spread over one year, if there are fewer than 365
 * @param integers whether curtailment events, the ladder's reward side and the stores' direction are in
 * @param lostLoad whether demand may go unserved, at 200 per kWh
 */
record Workload(int days, boolean integers, boolean lostLoad) {
    private static final int YEAR = 365;
    private static final int REPEATS = 5;

    String label() {
        return days + " days, " + (integers ? "with integers" : "linear") + ", "
                + (lostLoad ? "priced lost load" : "hard demands");
    }

    double gap() {
        return integers ? 1e-3 : 1e-6;
    }

    Dro<?, Scenario, ?> problem() {
        ParkParameters parameters =
                lostLoad ? ParkParameters.defaults().with("lostLoad.price", 200) : ParkParameters.defaults();
        ReferencePark park = integers
                ? ReferencePark.of(parameters)
                : ReferencePark.allowingSimultaneousStorage(
                        parameters.with("curtail.share", 0).with("carbon.reward", 0));
        ScenarioSet all = SyntheticHistory.ofDays(Math.max(days, YEAR)).days();
        ScenarioSet chosen = all.select(
                IntStream.range(0, days).map(d -> d * all.size() / days).toArray());
        return park.system().plan(chosen).radii(0.2, 0.5 / days).dro();
    }

    /** The median of a few solves, each of which includes writing every scenario's model. */
    Timing timeEngine(int threads) {
        Dro<?, Scenario, ?> problem = problem();
        SolveOptions options = SolveOptions.defaults().gap(gap()).threads(threads);
        List<Timing> timings = Stream.generate(() -> Timing.of("this engine", () -> problem.solve(options)))
                .limit(REPEATS)
                .sorted(Comparator.comparingDouble(Timing::seconds))
                .toList();
        return timings.get(REPEATS / 2);
    }
}
