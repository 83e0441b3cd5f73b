package dev.iesplan.model.equipment;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import java.util.function.IntPredicate;

/** Collects what a demand's options add to it and take off it in one scenario. */
final class Response {
    private final Operation operation;
    private final Carrier carrier;
    private final double[] demand;
    private final double[] mostTakenOff;
    private final boolean[] responds;
    private Flow change;

    Response(Operation operation, Carrier carrier, double[] demand) {
        this.operation = operation;
        this.carrier = carrier;
        this.demand = demand;
        this.mostTakenOff = new double[demand.length];
        this.responds = new boolean[demand.length];
        this.change = Flow.zero(operation.scenario());
    }

    Operation operation() {
        return operation;
    }

    /** Returns the demand in each step, in kW. The array is not to be changed. */
    double[] demand() {
        return demand;
    }

    /** Adds a reported flow that raises the demand, up to a limit in each open step. */
    Flow add(String name, IntPredicate open, double[] limits) {
        Flow flow = variables(name, open, limits);
        change = change.plus(flow);
        return flow;
    }

    /** Adds a reported flow that lowers the demand, up to a limit in each open step. */
    Flow takeOff(String name, IntPredicate open, double[] limits) {
        var most = new double[demand.length];
        for (int t = 0; t < demand.length; t++) {
            if (open.test(t)) {
                most[t] = Math.min(limits[t], demand[t]);
                mostTakenOff[t] += most[t];
                responds[t] = true;
            }
        }
        Flow flow = variables(name, open, most);
        change = change.minus(flow);
        return flow;
    }

    /** Returns what is left to serve. A row keeps it from turning into a supply, where the bounds alone do not. */
    Flow served(Flow wanted, Flow unserved) {
        Flow served = wanted.plus(change).minus(unserved);
        for (int t = 0; t < demand.length; t++) {
            if (responds[t] && (!unserved.isZero() || mostTakenOff[t] > demand[t])) {
                operation.require("served[" + (t + 1) + "]", served.at(t).atLeast(0));
            }
        }
        return served;
    }

    private Flow variables(String name, IntPredicate open, double[] limits) {
        Flow flow = Flow.of(
                operation.scenario(),
                t -> open.test(t)
                        ? operation.inStep(t, operation.variable(name + "[" + (t + 1) + "]", 0, limits[t]))
                        : Expression.ZERO);
        operation.report(name, carrier.rateMeasure(), flow);
        return flow;
    }
}
