package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.LinearAmbiguity;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import java.util.Arrays;
import java.util.List;

/** A set over the first scenarios alone. The others never get any weight. */
sealed class LeadingAmbiguity implements Ambiguity {
    private final Ambiguity set;
    final int count;

    private LeadingAmbiguity(Ambiguity set, int count) {
        this.set = set;
        this.count = count;
    }

    static Ambiguity of(Ambiguity set, int count) {
        return set instanceof LinearAmbiguity linear ? new WithDual(linear, count) : new LeadingAmbiguity(set, count);
    }

    @Override
    public double[] worstCase(double[] nominal, double[] costs) {
        double[] worst = set.worstCase(Arrays.copyOf(nominal, count), Arrays.copyOf(costs, count));
        // One of another length is left as it is, for the engine to refuse.
        return worst.length == count ? Arrays.copyOf(worst, nominal.length) : worst;
    }

    private static final class WithDual extends LeadingAmbiguity implements LinearAmbiguity {
        private final LinearAmbiguity linear;

        WithDual(LinearAmbiguity linear, int count) {
            super(linear, count);
            this.linear = linear;
        }

        @Override
        public Expression worstMean(Model model, double[] nominal, List<? extends Expression> costs) {
            return linear.worstMean(model, Arrays.copyOf(nominal, count), costs.subList(0, count));
        }
    }
}
