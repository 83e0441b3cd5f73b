package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.worstcase.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A first stage, its periods, and how their costs are weighed. */
public record LinkedProblem(Program firstStage, List<Period> periods, Weighing weighing, CostScale scale) {
    public static LinkedProblem of(Program firstStage, List<Period> periods, Weights weights) {
        CostScale scale = CostScale.of(periods.stream()
                .map(period -> period.program().cost())
                .distinct()
                .toArray(double[][]::new));
        return new LinkedProblem(firstStage, periods, new Weighing(weights, periods), scale);
    }

    /** One period by itself, at a given design, whose own cost does not count. */
    public static LinkedProblem at(double[] design, Period period) {
        var fixed = new ProgramBuilder();
        Arrays.stream(design).forEach(value -> fixed.addColumn(value, value, false));
        return of(fixed.build(), List.of(period), Weights.certain());
    }

    public FirstStageUse design() {
        return periods.get(0).partition().design();
    }

    public int designSize() {
        return firstStage.columnCount();
    }

    /**
     * The solution that a point of each period makes, with its cost, once it has passed the check on the rows as written.
     *
     * @param points each begins with the design
     */
    public Optional<Incumbent> solution(List<double[]> points) {
        double[] design = Arrays.copyOf(points.get(0), designSize());
        var recourses = new ArrayList<IntegerRecourse>();
        var terms = new double[0];
        double magnitude = firstStage.magnitude(design);
        for (int s = 0; s < periods.size(); s++) {
            Program program = periods.get(s).program();
            double[] point = points.get(s);
            if (PrimalCheck.ofSolution(program, point).isPresent()) {
                return Optional.empty();
            }
            double[] own = Arrays.copyOfRange(point, design.length, program.columnCount());
            var solved = Result.Solved.of(own, program.objective(point), Double.NEGATIVE_INFINITY);
            recourses.add(new IntegerRecourse(periods.get(s).version(), solved, program.magnitude(point)));
            terms = Vectors.joined(terms, periods.get(s).costs(point));
            magnitude += program.magnitude(point) / periods.size();
        }
        double[] worst = weighing.worst(terms);
        double cost = firstStage.objective(design) + Vectors.dot(weighing.ofTerms(worst), terms);
        return Optional.of(new Incumbent(design, recourses, worst, cost, magnitude))
                .filter(any -> PrimalCheck.ofSolution(firstStage, design).isEmpty());
    }
}
