package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.DryModel;
import dev.iesplan.model.internal.Terms;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds what can go through each meter in each slice of a shared period, by writing the scenarios once beforehand. The
 * first stage needs those ranges for the slices' variables.
 */
final class RangeSurvey {
    /**
     * Ranges are widened upward by this fraction. An allowance that came within the gap of its end would act as a second limit, and
     * take a part of the true one's shadow price.
     */
    private static final double MARGIN = 0.01;

    private RangeSurvey() {}

    static Map<PeriodSettlement.Metered, Range> of(Formulation formulation) {
        var dry = new DryModel(written -> {});
        SizingStage sizes = SystemWriter.sizes(dry, formulation, Map.of(), Findings.throwing());
        var ranges = new HashMap<PeriodSettlement.Metered, Range>();
        if (sizes.settlements().stream().noneMatch(PeriodSettlement::isShared)) {
            return ranges;
        }
        // A falling price takes its big numbers from the ranges. So they are proven on all rows, and not on the bounds
        // alone.
        boolean provesRanges = formulation.question().countsCost()
                && sizes.settlements().stream().anyMatch(PeriodSettlement::needsTightRanges);
        for (Scenario scenario : formulation.periods()) {
            if (provesRanges) {
                TimeLimit.check("The check of the input");
                LinearProblem.minimize(model -> note(
                        model,
                        SystemWriter.sizes(model, formulation, Map.of(), Findings.throwing()),
                        scenario,
                        true,
                        ranges));
            } else {
                note(dry, sizes, scenario, false, ranges);
            }
        }
        return ranges;
    }

    private static OperatingStage note(
            Model model,
            SizingStage sizes,
            Scenario scenario,
            boolean canProve,
            Map<PeriodSettlement.Metered, Range> ranges) {
        OperatingStage stage = SystemWriter.operation(model, sizes, scenario, Findings.throwing());
        stage.metered()
                .forEach((settlement, flow) -> settlement
                        .sharedSlicesOf(scenario)
                        .forEach(slice -> {
                            Expression amount = flow.total(slice.span());
                            boolean proves = canProve && settlement.needsTightRanges() && Terms.hasVariable(amount);
                            ranges.put(
                                    new PeriodSettlement.Metered(settlement.id(), slice),
                                    proves ? proven(model, amount) : byBounds(amount));
                        }));
        return stage;
    }

    private static Range proven(Model model, Expression amount) {
        Range range = Terms.widened(model.roughRange(amount));
        Range bounds = byBounds(amount);
        // One kWh more must be possible even where none can flow, or it would have no price.
        return new Range(Math.max(bounds.lower(), range.lower()), Math.min(bounds.upper(), above(range.upper())));
    }

    /** Upper bounds are the limits that a shadow price eases, so each is taken a little wider. */
    private static Range byBounds(Expression amount) {
        double[] ends = {amount.constantTerm(), amount.constantTerm()};
        amount.forEachTerm((variable, coefficient) -> {
            if (coefficient != 0) {
                double upper = above(variable.upper());
                ends[0] += coefficient * (coefficient > 0 ? variable.lower() : upper);
                ends[1] += coefficient * (coefficient > 0 ? upper : variable.lower());
            }
        });
        return new Range(ends[0] + 0.0, ends[1] + 0.0);
    }

    private static double above(double limit) {
        return limit + MARGIN * (1 + Math.abs(limit));
    }
}
