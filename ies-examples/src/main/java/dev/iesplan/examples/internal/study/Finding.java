package dev.iesplan.examples.internal.study;

import static dev.iesplan.examples.internal.study.Case.EVERYTHING;
import static dev.iesplan.examples.internal.study.Case.FLAT_CARBON;
import static dev.iesplan.examples.internal.study.Case.NO_CARBON;
import static dev.iesplan.examples.internal.study.Case.NO_RESPONSE;
import static dev.iesplan.examples.internal.study.Case.ROBUST;
import static dev.iesplan.examples.internal.study.Case.STOCHASTIC;

import dev.iesplan.model.analysis.Score;
import dev.iesplan.model.analysis.Trial;
import dev.iesplan.model.unit.CostKind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * A direction that the paper reports for its full case against another, and what the study's plans show.
 *
 * @param against the case that {@link Case#EVERYTHING} is compared with
 * @param figure what is compared, with its unit
 * @param paper what the paper says of it
 * @param other the figure in the other case; NaN without a plan
 * @param everything the figure in the full case; NaN without a plan
 * @param verdict whether the two differ as the paper says
 */
public record Finding(Case against, String figure, String paper, double other, double everything, Verdict verdict) {
    /** Capacities below this many kW count as not built. */
    private static final double NOTHING = 0.5;

    private static final double LEAST_GAP = 1e-6;

    private static final Figure COST = new Figure("planned cost", true, Trial::plannedCost);
    private static final Figure EMISSIONS = Figure.ofScore("emissions (kg)", false, Score::emissions);
    private static final Figure INVESTMENT = Figure.ofScore("investment", true, Score::sizingCost);
    private static final Figure CARBON =
            Figure.ofScore("carbon cost", true, score -> score.costs().of(CostKind.CARBON));

    private static final List<Claim> CLAIMS = List.of(
            new Claim(FLAT_CARBON, Figure.capacity("chp"), Change.RISES, "higher"),
            new Claim(FLAT_CARBON, COST, Change.RISES, "+1.9 %"),
            new Claim(FLAT_CARBON, EMISSIONS, Change.FALLS, "-5.54 %"),
            new Claim(FLAT_CARBON, CARBON, Change.RISES, "higher"),
            new Claim(NO_CARBON, Figure.capacity("ccs"), Change.APPEARS, "only now built"),
            new Claim(NO_CARBON, Figure.capacity("electrolyser"), Change.APPEARS, "only now built"),
            new Claim(NO_CARBON, COST, Change.RISES, "+6.46 %"),
            new Claim(NO_CARBON, EMISSIONS, Change.FALLS, "-15.7 %"),
            new Claim(NO_RESPONSE, INVESTMENT, Change.FALLS, "lower"),
            new Claim(NO_RESPONSE, COST, Change.FALLS, "lower"),
            new Claim(NO_RESPONSE, EMISSIONS, Change.FALLS, "lower"),
            new Claim(STOCHASTIC, INVESTMENT, Change.RISES, "+0.12 %"),
            new Claim(STOCHASTIC, COST, Change.FALLS, "-1.38 %"),
            new Claim(ROBUST, INVESTMENT, Change.FALLS, "-3.42 %"),
            new Claim(ROBUST, COST, Change.FALLS, "-2.21 %"));

    /** Whether a direction is found again. */
    public enum Verdict {
        /** The figures differ as the paper says. */
        HOLDS,
        /** They do not. */
        DOES_NOT_HOLD,
        /** They differ by less than the larger of the two plans' gaps, or a plan is missing. */
        UNDECIDED
    }

    /** Checks each of the paper's directions against a trial of every case. */
    public static List<Finding> from(Map<Case, Trial> trials) {
        return CLAIMS.stream()
                .map(claim -> claim.check(
                        Objects.requireNonNull(trials.get(claim.against())),
                        Objects.requireNonNull(trials.get(EVERYTHING))))
                .toList();
    }

    /** Returns the change from the other case to the full one as a share of the other's size; not finite from 0. */
    public double change() {
        return (everything - other) / Math.abs(other);
    }

    private enum Change {
        RISES,
        FALLS,
        APPEARS
    }

    private record Figure(String name, boolean isMoney, ToDoubleFunction<Trial> value) {
        static Figure ofScore(String name, boolean isMoney, ToDoubleFunction<Score> value) {
            return new Figure(
                    name, isMoney, trial -> value.applyAsDouble(trial.score().orElseThrow()));
        }

        static Figure capacity(String unit) {
            return ofScore(unit + " (kW)", false, score -> score.design().capacity(unit));
        }

        double of(Trial trial) {
            return trial.score().isPresent() ? value.applyAsDouble(trial) : Double.NaN;
        }
    }

    private record Claim(Case against, Figure figure, Change change, String paper) {
        Finding check(Trial other, Trial everything) {
            double from = figure.of(other);
            double to = figure.of(everything);
            double gap = Math.max(LEAST_GAP, Math.max(other.gap(), everything.gap()));
            // A part of the cost is no surer than the whole, in money.
            double scale = figure.isMoney() ? everything.plannedCost() : Math.max(Math.abs(from), Math.abs(to));
            return new Finding(against, figure.name(), paper, from, to, verdict(from, to, gap * Math.abs(scale)));
        }

        private Verdict verdict(double from, double to, double doubt) {
            if (Double.isNaN(from) || Double.isNaN(to)) {
                return Verdict.UNDECIDED;
            }
            if (change == Change.APPEARS) {
                return from < NOTHING && to >= NOTHING ? Verdict.HOLDS : Verdict.DOES_NOT_HOLD;
            }
            if (!(Math.abs(to - from) > doubt)) {
                return Verdict.UNDECIDED;
            }
            return (to > from) == (change == Change.RISES) ? Verdict.HOLDS : Verdict.DOES_NOT_HOLD;
        }
    }
}
