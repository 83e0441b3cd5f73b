package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.worstcase.adversary.Adversary;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Designs a little larger than the master's, which only just serves what it knows of. */
record Growth(Program firstStage) {
    /** A design grows by this many times what it lacks. */
    private static final double MARGIN = 1.1;

    /** The design that has what every verdict needs. */
    double[] forAll(double[] design, List<Adversary.Verdict> verdicts) {
        return IntStream.range(0, design.length)
                .mapToDouble(j -> {
                    double lack = verdicts.stream()
                            .mapToDouble(verdict -> verdict.design()[j] - design[j])
                            .reduce(0, Math::max);
                    return lack == 0 ? design[j] : firstStage.columns().clamp(j, design[j] + MARGIN * lack);
                })
                .toArray();
    }

    /** What the rises from one design to another cost. */
    double costOfRises(double[] from, double[] to) {
        return IntStream.range(0, to.length)
                .mapToDouble(j -> Math.max(0, firstStage.cost()[j]) * Math.max(0, to[j] - from[j]))
                .sum();
    }

    /** Goes on in the way that the design last rose, or else scales it up, at a given cost. Returns it as it is if it cannot grow. */
    double[] onward(double[] before, double[] design, double cost) {
        double[] whole = firstStage.fixedAt(design).columns().upper();
        return Stream.of(before, new double[design.length])
                .map(from -> IntStream.range(0, design.length)
                        .mapToDouble(j ->
                                firstStage.cost()[j] > 0 && whole[j] > design[j] ? Math.max(0, design[j] - from[j]) : 0)
                        .toArray())
                .filter(way -> Vectors.dot(way, firstStage.cost()) > 0)
                .map(way -> {
                    double length = cost / Vectors.dot(way, firstStage.cost());
                    return IntStream.range(0, design.length)
                            .mapToDouble(j -> Math.min(whole[j], design[j] + length * way[j]))
                            .toArray();
                })
                .filter(this::isAllowed)
                .findFirst()
                .orElse(design);
    }

    boolean isAllowed(double[] design) {
        return PrimalCheck.ofSolution(firstStage, design).isEmpty();
    }
}
