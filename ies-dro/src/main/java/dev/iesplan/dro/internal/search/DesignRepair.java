package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.worstcase.adversary.Certificate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The master's design only just serves the deviations that it knows. These are designs nearby that may be proven to serve all. */
record DesignRepair(Program firstStage) {
    /** A design moves by this many times what a certificate asks for. */
    private static final double MARGIN = 1.1;

    /** Each round about halves the master's distance to a threshold, so this many times its last move is well past it. */
    private static final double OVERSHOOT = 3;

    /**
     * Moves each variable, up or down, by the most that any certificate needs.
     *
     * @param hasMargin whether it moves a little further, so that the others need not move it again
     */
    double[] forAll(double[] design, List<Certificate> certificates, boolean hasMargin) {
        return IntStream.range(0, design.length)
                .mapToDouble(j -> {
                    double needed = certificates.stream()
                            .map(certificate -> certificate.design()[j])
                            .max(Comparator.comparingDouble(value -> Math.abs(value - design[j])))
                            .orElseThrow();
                    return hasMargin
                            ? firstStage.columns().clamp(j, design[j] + MARGIN * (needed - design[j]))
                            : needed;
                })
                .toArray();
    }

    /** Continues the move from one design to the next in its continuous variables, if the first stage allows that. */
    Optional<double[]> beyond(double[] before, double[] design) {
        Limits allowed = firstStage.fixedAt(design).columns();
        double[] further = Vectors.between(before, design, 1 + OVERSHOOT);
        Arrays.setAll(further, j -> allowed.clamp(j, further[j]));
        return Optional.of(further).filter(any -> !Arrays.equals(before, design) && isAllowed(further));
    }

    boolean isAllowed(double[] design) {
        return PrimalCheck.ofSolution(firstStage, design).isEmpty();
    }
}
