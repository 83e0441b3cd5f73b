package dev.iesplan.model.internal.writer;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.model.unit.CostKind;
import java.util.Optional;

/** What is done with the flow through a meter in each billing period. */
sealed interface BillingRule {
    /** Returns what is left of it where costs do not count, if anything. */
    Optional<BillingRule> withoutPrice();

    /** Returns the amount up to which more costs nothing, in kWh, or −∞ if there is none. */
    default double freeUpTo() {
        return Double.NEGATIVE_INFINITY;
    }

    /** The amount stays within a range, in kWh. */
    record Cap(Range allowed) implements BillingRule {
        static Cap atMost(double most) {
            return new Cap(new Range(Double.NEGATIVE_INFINITY, most));
        }

        @Override
        public Optional<BillingRule> withoutPrice() {
            return Optional.of(this);
        }

        @Override
        public double freeUpTo() {
            return allowed.upper();
        }
    }

    /** The amount is paid for, and cannot leave the function's domain. */
    record Tariff(CostKind kind, PiecewiseLinear cost) implements BillingRule {
        @Override
        public double freeUpTo() {
            PiecewiseLinear.Piece first = cost.pieces().get(0);
            return cost.isConvex() && first.slope() == 0 ? first.to() : Double.NEGATIVE_INFINITY;
        }

        boolean isFlat() {
            return cost.pieces().size() == 1 && withoutPrice().isEmpty();
        }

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
