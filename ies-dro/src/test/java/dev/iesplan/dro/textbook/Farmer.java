package dev.iesplan.dro.textbook;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.List;

/** The farmer of Birge and Louveaux, Introduction to Stochastic Programming. A scenario is a factor on all yields. */
public final class Farmer {
    public record Acres(Variable wheat, Variable corn, Variable beet) {}

    private Farmer() {}

    public static Dro<Acres, Double, Double> dro() {
        var problem = TwoStageProblem.firstStage(Farmer::plant).<Double>recourse(Farmer::trade);
        return Dro.minimize(problem).over(List.of(0.8, 1.0, 1.2));
    }

    private static Acres plant(Model model) {
        Variable wheat = model.nonNegative("wheat");
        Variable corn = model.nonNegative("corn");
        Variable beet = model.nonNegative("beet");
        model.require("land", Expression.sum(wheat, corn, beet).atMost(500));
        model.cost(Expression.sum(wheat.times(150), corn.times(230), beet.times(260)));
        return new Acres(wheat, corn, beet);
    }

    private static void trade(Model model, Acres acres, double factor) {
        feed(model, "wheat", acres.wheat().times(2.5 * factor), 200, 238, 170);
        feed(model, "corn", acres.corn().times(3 * factor), 240, 210, 150);
        Variable withinQuota = model.variable("beet within quota", 0, 6000);
        Variable beyondQuota = model.nonNegative("beet beyond quota");
        model.require("beet", withinQuota.plus(beyondQuota).atMost(acres.beet().times(20 * factor)));
        model.cost(withinQuota.times(-36).minus(beyondQuota.times(10)));
    }

    private static void feed(Model model, String crop, Expression harvest, double need, double buy, double sell) {
        Variable bought = model.nonNegative(crop + " bought");
        Variable sold = model.nonNegative(crop + " sold");
        model.require(crop, harvest.plus(bought).minus(sold).atLeast(need));
        model.cost(bought.times(buy).minus(sold.times(sell)));
    }
}
