package example;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.linear.Variable;
import java.util.List;

/** A baker decides how many loaves to bake, at 1 each, and sells what is asked for, at 3. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        var bakery = TwoStageProblem.firstStage(model -> {
                    Variable baked = model.integer("baked", 0, 1000);
                    model.cost(baked);
                    return baked;
                })
                .<Integer>recourse((model, baked, asked) -> {
                    Variable sold = model.variable("sold", 0, asked);
                    model.require("on the shelf", sold.atMost(baked));
                    model.cost(sold.times(-3));
                });
        var solution = Dro.minimize(bakery)
                .over(List.of(100, 200, 300, 400))
                .within(Ambiguity.oneNorm(0.4))
                .solve();

        // At worst the four days weigh 0.45, 0.25, 0.25 and 0.05, so 200 loaves earn 3 × (45 + 110) − 200.
        if (Math.abs(solution.cost() + 265) > 1e-3) {
            throw new AssertionError(solution);
        }
        System.out.println("ies-dro alone: " + solution);
    }
}
