package dev.iesplan.io.report.internal.plan;

import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Ledger;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;

/** The months of a mean year, as the columns of a chart. There are none unless every scenario has a date. */
record Monthly(SortedMap<Month, Ledger> months) {
    Monthly(Evaluation evaluation) {
        this(evaluation.ledger().meanYear());
    }

    List<String> names() {
        return months.keySet().stream()
                .map(month ->
                        month.name().charAt(0) + month.name().substring(1, 3).toLowerCase(Locale.ROOT))
                .toList();
    }

    double[] of(ToDoubleFunction<Ledger> figure) {
        return months.values().stream().mapToDouble(figure).toArray();
    }

    /** A flow's amount in each month, in kWh. */
    double[] of(Ledger.Port flow) {
        return of(month -> month.flows().getOrDefault(flow, 0.0));
    }
}
