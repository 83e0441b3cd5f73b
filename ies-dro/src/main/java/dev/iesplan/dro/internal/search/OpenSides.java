package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.worstcase.adversary.Adversaries;
import dev.iesplan.dro.internal.worstcase.adversary.Adversary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The unbounded sides of a Wasserstein ball's supports. The cost is convex, so such a side cannot hold the worst case if the price of
 * distance is at least the cost's slope far out along it.
 */
final class OpenSides {
    /** Each point along a side lies so many times as far out as the last, up to a limit. */
    private static final double STRIDE = 30;

    private static final double FARTHEST = 1e12;

    private final Adversaries adversaries;
    private final List<Double> probabilities;
    private double reach = 1;

    /** One scenario's open side, and the cost's slope far out along it. That is +∞ if the recourse cannot follow there. */
    record Side(int scenario, int side, double steepness) {}

    OpenSides(Adversaries adversaries, double[] probabilities) {
        this.adversaries = adversaries;
        this.probabilities = Arrays.stream(probabilities).boxed().toList();
    }

    /** A price of distance that covers every side at a trial design. If the master's own is too low, it gets a point farther out. */
    double priceOfDistance(DeviationMaster<?> master, Incumbent trial) {
        double price = master.distancePrice(trial);
        Optional<Side> steep = steeperThan(price, trial.design());
        steep.filter(side -> side.steepness() > price * (1 + Tolerances.PRECISION))
                .ifPresent(side -> master.add(fartherAlong(side)));
        return steep.map(Side::steepness).orElse(price);
    }

    /** The steepest side at a design, if a price of distance does not cover it. */
    Optional<Side> steeperThan(double price, double[] design) {
        return adversaries.forEach(s -> sides(s, design)).stream()
                .flatMap(List::stream)
                .filter(side -> probabilities.get(side.scenario()) > 0 || Double.isInfinite(side.steepness()))
                .filter(side -> side.steepness() > price)
                .max(Comparator.comparingDouble(Side::steepness));
    }

    private Realization fartherAlong(Side side) {
        if (reach > FARTHEST) {
            throw Stopped.imprecise();
        }
        double[] far =
                adversaries.of(side.scenario()).directions().along(side.side()).values(new double[] {reach});
        reach *= STRIDE;
        return new Realization(side.scenario(), far);
    }

    private List<Side> sides(int scenario, double[] design) {
        Adversary adversary = adversaries.of(scenario);
        return Arrays.stream(adversary.directions().open())
                .mapToObj(side -> new Side(scenario, side, adversary.steepness(side, design)))
                .toList();
    }
}
