package example;

import dev.iesplan.carbon.CarbonAccount;
import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.linear.Variable;

/** A kiln fires 300 loads, on coal at 1 with 1 kg of CO2 each, or clean at 1.6. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        var ladder = CarbonPrice.ladder().price(0.5).interval(100).penalty(1, 3).build();
        var solution = LinearProblem.minimize(model -> {
                    Variable coal = model.nonNegative("coal");
                    Variable clean = model.nonNegative("clean");
                    model.require("loads", coal.plus(clean).equalTo(300));
                    var account = CarbonAccount.over(1);
                    account.emit(0, coal);
                    model.cost(coal.plus(clean.times(1.6)).plus(account.settle(model, ladder)));
                    return coal;
                })
                .solve();

        // Coal wins in the first tier only: 100 × 1.5 + 200 × 1.6.
        if (Math.abs(solution.cost() - 470) > 1e-3) {
            throw new AssertionError(solution);
        }
        System.out.println("ies-carbon alone: " + solution);
    }
}
