package dev.iesplan.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.CarbonAccount;
import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.linear.Variable;
import org.junit.jupiter.api.Test;

class CarbonPricingPageTest {
    @Test
    void ladderPricesAnAmountAndAModel() {
        CarbonPrice ladder = CarbonPrice.ladder()
                .price(0.25) // per kg
                .interval(2000) // kg in each tier
                .penalty(0.25, 5) // growth and tiers above the quota
                .reward(0.15, 2) // growth and tiers below it
                .build();
        double cost = ladder.cost(5000); // 1500

        var supply = LinearProblem.minimize(model -> {
            Variable coal = model.nonNegative("coal");
            Variable wind = model.nonNegative("wind");
            model.require("demand", coal.plus(wind).equalTo(10_000));
            model.cost(coal.times(0.10).plus(wind.times(0.35)));

            var account = CarbonAccount.over(1);
            account.emit(0, coal.times(1.0));
            account.grantQuota(0, coal.times(0.2));
            model.cost(account.settle(model, ladder));
            return account;
        });
        var solution = supply.solve();
        double total = solution.cost(); // 3375

        assertThat(cost).isEqualTo(1500);
        assertThat(total).isCloseTo(3375, within(1e-3));
    }

    @Test
    void curveAndTiersHaveTheirValues() {
        var curve = PiecewiseLinear.builder()
                .point(0, 0)
                .point(50, 100)
                .point(200, 250)
                .build();
        var tariff = PiecewiseLinear.tiers(new double[] {100}, new double[] {2, 1});

        var boiler = LinearProblem.minimize(model -> {
            Variable size = model.variable("size", 80, 200);
            model.cost(curve.encode(model, "investment", size));
            return size;
        });
        double investment = boiler.solve().cost(); // 130
        double bill = tariff.value(150); // 250

        assertThat(investment).isCloseTo(130, within(1e-6));
        assertThat(bill).isEqualTo(250);
    }
}
