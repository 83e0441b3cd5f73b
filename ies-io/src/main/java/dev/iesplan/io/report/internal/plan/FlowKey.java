package dev.iesplan.io.report.internal.plan;

import dev.iesplan.model.ReportedFlow;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;

/** What makes a flow the same one in every scenario. */
record FlowKey(String unit, Carrier carrier, Direction direction) {
    static FlowKey of(ReportedFlow flow) {
        return new FlowKey(flow.unit(), flow.carrier(), flow.direction());
    }

    /** Returns whether it feeds its carrier. */
    boolean supplies() {
        return direction == Direction.OUTPUT;
    }
}
