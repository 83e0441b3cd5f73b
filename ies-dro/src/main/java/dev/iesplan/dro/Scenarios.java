package dev.iesplan.dro;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What may happen, each with a nominal probability and a name. Immutable.
 *
 * <p>A scenario of probability 0 must still be served, and may gain weight under ambiguity.
 *
 * @param <S> the user's own description of one scenario
 */
public final class Scenarios<S> {

    private final List<S> data;
    private final double[] probabilities;
    private final List<String> names;

    private Scenarios(List<S> data, double[] probabilities, List<String> names) {
        this.data = data;
        this.probabilities = probabilities;
        this.names = names;
    }

    /** Returns scenarios of equal probability, named "1", "2" and so on. */
    public static <S> Scenarios<S> equallyLikely(List<? extends S> scenarios) {
        var probabilities = new double[scenarios.size()];
        Arrays.fill(probabilities, 1.0 / scenarios.size());
        return weighted(scenarios, probabilities);
    }

    /** Returns scenarios with the given probabilities, which sum to 1, named "1", "2" and so on. */
    public static <S> Scenarios<S> weighted(List<? extends S> scenarios, double... probabilities) {
        var check = Validation.of("Scenarios")
                .require(!scenarios.isEmpty(), "their number", 0, "at least 1")
                .require(
                        probabilities.length == scenarios.size(),
                        "the number of probabilities",
                        probabilities.length,
                        scenarios.size() + ", one for each scenario");
        check.throwIfInvalid();
        for (int s = 0; s < probabilities.length; s++) {
            check.nonNegative("probability " + (s + 1), probabilities[s]);
        }
        check.throwIfInvalid();
        double sum = Arrays.stream(probabilities).sum();
        check.require(
                        Math.abs(sum - 1) <= Tolerances.PROBABILITY_SUM,
                        "the sum of the probabilities",
                        sum,
                        "1. If they are weights, divide each by that sum")
                .throwIfInvalid();
        List<String> numbers = IntStream.rangeClosed(1, scenarios.size())
                .mapToObj(Integer::toString)
                .toList();
        return new Scenarios<>(List.copyOf(scenarios), probabilities.clone(), numbers);
    }

    /** Returns the same scenarios under the names that messages and exported files should use. */
    public Scenarios<S> named(Function<? super S, String> name) {
        return new Scenarios<>(data, probabilities, data.stream().map(name).toList());
    }

    /** Returns how many there are. */
    public int size() {
        return data.size();
    }

    /** Returns the scenario with an index counted from 0. */
    public S get(int index) {
        return data.get(index);
    }

    /** Returns the name of the scenario with an index counted from 0. */
    public String name(int index) {
        return names.get(index);
    }

    /** Returns the nominal probabilities, in a new array. */
    public double[] probabilities() {
        return probabilities.clone();
    }
}
