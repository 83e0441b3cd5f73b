package dev.iesplan.dro.smps;

import dev.iesplan.dro.Scenarios;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Variable;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.EnumeratedDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.Pair;

/**
 * A two-stage stochastic program, read from the three files of the SMPS format. Immutable.
 *
 * <pre>{@code
 * var smps = Smps.read(core, time, stoch);
 * var solution = Dro.minimize(smps.problem()).over(smps.scenarios()).solve();
 * }</pre>
 *
 * <p>It reads discrete INDEP, BLOCKS and SCENARIOS sections, in which right-hand sides, coefficients, costs, ranges and
 * bounds may be random. Fields are separated by blanks or tabs, so a name cannot hold one. The probabilities of one
 * element or block must sum to 1 within 0.001, and are then scaled to exactly 1.
 */
public final class Smps {
    private static final int MOST_SCENARIOS = 100_000;

    private final String source;
    private final List<List<Realization>> factors;
    private final TwoStageProblem<List<Variable>, SmpsScenario, SmpsScenario> problem;

    private Smps(
            String source,
            List<List<Realization>> factors,
            TwoStageProblem<List<Variable>, SmpsScenario, SmpsScenario> problem) {
        this.source = source;
        this.factors = factors;
        this.problem = problem;
    }

    /**
     * Reads the files, of up to 256 MB each. It lists no scenarios yet, however many there are.
     *
     * @throws InvalidInputException if a file cannot be read or is malformed, naming the file and the line
     */
    public static Smps read(Path core, Path time, Path stoch) {
        Core matrix = CoreReader.read(core);
        Stages stages = TimeReader.read(time, matrix);
        List<List<Realization>> factors = StochReader.read(stoch, matrix, stages);
        var writer = new ProblemWriter(matrix, stages, factors);
        return new Smps(
                stoch.toString(),
                factors,
                TwoStageProblem.firstStage(writer::firstStage).recourse(writer::recourse));
    }

    /** Returns the problem. Its first stage's decisions are that period's columns, in the core file's order. */
    public TwoStageProblem<List<Variable>, SmpsScenario, SmpsScenario> problem() {
        return problem;
    }

    /** Returns how many scenarios the stoch file describes. */
    public BigInteger scenarioCount() {
        return factors.stream()
                .map(factor -> BigInteger.valueOf(factor.size()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    /** Returns the most scenarios that {@link #scenarios} lists and {@link #sample} draws, which is 100,000. */
    public static int scenarioLimit() {
        return MOST_SCENARIOS;
    }

    /**
     * Returns every scenario with its probability.
     *
     * @throws InvalidInputException at once, if there are more than {@link #scenarioLimit()}
     */
    public Scenarios<SmpsScenario> scenarios() {
        BigInteger count = scenarioCount();
        if (count.compareTo(BigInteger.valueOf(MOST_SCENARIOS)) > 0) {
            throw new InvalidInputException(source + " describes " + count + " scenarios, but at most " + MOST_SCENARIOS
                    + " can be listed. Solve a seeded sample of them, as in sample(1000, 1).");
        }
        var scenarios = new ArrayList<SmpsScenario>();
        var probabilities = new double[count.intValueExact()];
        for (int s = 0; s < probabilities.length; s++) {
            var parts = new Realization[factors.size()];
            probabilities[s] = 1;
            int digits = s;
            for (int f = parts.length - 1; f >= 0; f--) {
                List<Realization> factor = factors.get(f);
                parts[f] = factor.get(digits % factor.size());
                probabilities[s] *= parts[f].probability();
                digits /= factor.size();
            }
            boolean named = parts.length == 1 && !parts[0].name().isEmpty();
            scenarios.add(new SmpsScenario(named ? parts[0].name() : Integer.toString(s + 1), List.of(parts)));
        }
        return Scenarios.weighted(scenarios, probabilities).named(SmpsScenario::name);
    }

    /**
     * Draws equally likely scenarios, with replacement. The bounds of a solve over them hold for the sample, and only
     * estimate the optimum over all scenarios.
     *
     * @param count from 1 to {@link #scenarioLimit()}
     * @param seed the same seed gives the same sample
     */
    public Scenarios<SmpsScenario> sample(int count, long seed) {
        Validation.of("Sample")
                .require(count >= 1 && count <= MOST_SCENARIOS, "its size", count, "from 1 to " + MOST_SCENARIOS)
                .throwIfInvalid();
        var random = new MersenneTwister(seed);
        List<EnumeratedDistribution<Realization>> laws = factors.stream()
                .map(factor -> new EnumeratedDistribution<>(
                        random,
                        factor.stream()
                                .map(part -> Pair.create(part, part.probability()))
                                .toList()))
                .toList();
        var scenarios = new ArrayList<SmpsScenario>();
        for (int s = 1; s <= count; s++) {
            List<Realization> parts =
                    laws.stream().map(EnumeratedDistribution::sample).toList();
            scenarios.add(new SmpsScenario(Integer.toString(s), parts));
        }
        return Scenarios.equallyLikely(scenarios);
    }
}
