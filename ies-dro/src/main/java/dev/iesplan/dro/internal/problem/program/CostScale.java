package dev.iesplan.dro.internal.problem.program;

/**
 * How large a problem's cost coefficients are.
 *
 * @param unit in which the solvers are given costs
 * @param smallest the least size of a coefficient other than 0
 */
public record CostScale(double unit, double smallest) {
    public static CostScale of(double[]... costs) {
        return new CostScale(Vectors.unit(costs), Vectors.smallest(costs));
    }

    /** The least distance between two costs that can be told, where their terms have the given sum of sizes. */
    public double precision(double magnitude) {
        return Tolerances.PRECISION * (magnitude + smallest);
    }
}
