package dev.iesplan.model.internal.writer;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.model.unit.CostKind;
import java.util.Optional;

/** What is done with the flow through a meter in each billing period. */
sealed interface BillingRule {
    /** Returns what is left of it where costs do not count, if anything. */
    Optional<BillingRule> withoutPrice();

    /** The amount stays within a range, in kWh. */
    record Cap(Range allowed) implements BillingRule {
        static Cap atMost(double most) {
            return new Cap(new Range(Double.NEGATIVE_INFINITY, most));
        }

        @Override
        public Optional<BillingRule> withoutPrice() {
            return Optional.of(this);
        }
    }

    /** The amount is paid for, and cannot leave the function's domain. */
    record Tariff(CostKind kind, PiecewiseLinear cost) implements BillingRule {
        @Override
        public Optional<BillingRule> withoutPrice() {
            Range domain = cost.domain();
            return domain.lower() > 0 || Double.isFinite(domain.upper())
                    ? Optional.of(new Cap(domain))
                    : Optional.empty();
        }
    }

    /** The highest rate is paid for, in money per kW. */
    record Peak(CostKind kind, double price) implements BillingRule {
        @Override
        public Optional<BillingRule> withoutPrice() {
            return Optional.empty();
        }
    }
}
