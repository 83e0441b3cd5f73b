package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.LinearAmbiguity;
import dev.iesplan.dro.internal.problem.StageWriter;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Callbacks;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import dev.iesplan.dro.linear.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How the <em>terms</em> of the recourse add up to its worst mean. Each period has a term for each block, and then one
 * for its settlement. The ambiguity weighs <em>items</em>: either each period's sum, or each block by itself, while the
 * settlements count as observed.
 */
public final class Weighing {
    /** The item of a term that the ambiguity does not weigh. */
    static final int OBSERVED = -1;

    private final int[] itemOfTerm;
    private final double[] factors;
    private final double[] isBlock;
    private final double[] nominal;
    private final Ambiguity ambiguity;
    private final WorstCaseOracle oracle;
    private final boolean weighsBlocks;

    Weighing(Weights weights, List<Period> periods) {
        int[] counts = periods.stream()
                .mapToInt(period -> period.partition().blockCount())
                .toArray();
        weighsBlocks = weights.partSteps().isPresent();
        nominal = weighsBlocks ? weights.ofParts(counts) : weights.probabilities();
        ambiguity = nominal.length == 1 ? Ambiguity.nominal() : weights.ambiguity();
        oracle = WorstCaseOracle.of(weights.ambiguity(), nominal);
        itemOfTerm = new int[Arrays.stream(counts).sum() + counts.length];
        factors = new double[itemOfTerm.length];
        isBlock = new double[factors.length];
        double meanParts = weights.meanParts(counts);
        for (int s = 0, term = 0; s < counts.length; s++) {
            for (int block = 0; block <= counts[s]; block++, term++) {
                boolean isSettlement = block == counts[s];
                isBlock[term] = isSettlement ? 0 : 1;
                itemOfTerm[term] = !weighsBlocks ? s : isSettlement ? OBSERVED : term - s;
                factors[term] = !weighsBlocks ? 1 : isSettlement ? weights.probabilities()[s] : meanParts;
            }
        }
    }

    public boolean weighsBlocks() {
        return weighsBlocks;
    }

    /** What the total rises by if every block costs one more, at the nominal weights. */
    public double weightOfBlocks() {
        return Vectors.dot(ofTerms(nominal), isBlock);
    }

    int itemCount() {
        return nominal.length;
    }

    int itemOf(int term) {
        return itemOfTerm[term];
    }

    /** What a term is multiplied by in its item, or in the total if it has none. */
    double factor(int term) {
        return factors[term];
    }

    /** The worst distribution of the items. */
    double[] worst(double[] terms) {
        var items = new double[nominal.length];
        for (int term = 0; term < terms.length; term++) {
            if (itemOfTerm[term] != OBSERVED) {
                items[itemOfTerm[term]] += factors[term] * terms[term];
            }
        }
        return oracle.distribution(items);
    }

    /** Each term's weight in the total, under a distribution of the items. */
    double[] ofTerms(double[] distribution) {
        var weights = new double[factors.length];
        Arrays.setAll(
                weights, term -> factors[term] * (itemOfTerm[term] == OBSERVED ? 1 : distribution[itemOfTerm[term]]));
        return weights;
    }

    /**
     * A program whose first columns are the items, and whose least cost is their worst mean. A set that has none is known
     * only by its worst cases, which then enter the master one by one.
     */
    Optional<Program> dual() {
        if (!(ambiguity instanceof LinearAmbiguity linear)) {
            return Optional.empty();
        }
        return Optional.of(StageWriter.firstStage(model -> {
                    List<Variable> items = IntStream.range(0, nominal.length)
                            .mapToObj(
                                    item -> model.variable("item", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                            .toList();
                    model.cost(Callbacks.call(
                            "The ambiguity set", null, () -> linear.worstMean(model, nominal.clone(), items)));
                    return items;
                })
                .program());
    }
}
