package dev.iesplan.io.write;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.export.OutputFiles;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Reading;
import dev.iesplan.model.ReportedFlow;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/**
 * Writes every scenario's operation as tidy CSV: one value a row, in UTF-8 with a byte order mark.
 *
 * <table>
 *   <caption>Columns</caption>
 *   <tr><th>Column<th>Meaning
 *   <tr><td>scenario<td>its name
 *   <tr><td>step<td>counted from 1
 *   <tr><td>start<td>when the step starts: a date and time, or a time of day if the scenario has no date
 *   <tr><td>hours<td>the step's length
 *   <tr><td>unit, carrier<td>whose value it is; empty where that does not apply
 *   <tr><td>quantity<td>input or output, as seen from the unit; level, at the step's end; a reading's name; unserved;
 *       emissions; quota; or "not operable", in the only row of a scenario that has no operation
 *   <tr><td>value, measure<td>the number to 12 digits, and its measure, such as kW
 * </table>
 *
 * <p>A name that a spreadsheet would run as a formula gets an apostrophe in front.
 */
public final class DispatchCsv {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;

    /** More than any solver is sure of, and few enough to write 150 for 150.00000000000003. */
    private static final MathContext DIGITS = new MathContext(12);

    /** Where a formula could start. A spreadsheet that parts cells at semicolons or tabs ignores our quotes. */
    private static final Pattern FORMULA = Pattern.compile("(?:^|(?<=[;\\t\\r\\n]))(?=[\\s\"]*+[-=+@－＝＋＠])");

    private DispatchCsv() {}

    /**
     * Writes the operation of the scenarios that a plan was made for, whole or not at all.
     *
     * @throws NoSolutionException if the plan has no design
     * @throws InvalidInputException if the file cannot be written
     */
    public static void write(Plan plan, Path file) {
        write(plan.nominal(), file);
    }

    /**
     * Writes the operation of evaluated scenarios, whole or not at all.
     *
     * @throws InvalidInputException if the file cannot be written
     */
    public static void write(Evaluation evaluation, Path file) {
        OutputFiles.write(file, out -> {
            out.write('\uFEFF'); // Without the mark, Excel reads names in the machine's own encoding.
            FORMAT.printRecord(
                    out, "scenario", "step", "start", "hours", "unit", "carrier", "quantity", "value", "measure");
            for (int s = 0; s < evaluation.scenarios().size(); s++) {
                if (evaluation.isOperable(s)) {
                    write(evaluation.dispatch(s), out);
                } else {
                    String name = text(evaluation.scenarios().get(s).name());
                    FORMAT.printRecord(out, name, "", "", "", "", "", "not operable", "", "");
                }
            }
        });
    }

    private static void write(Dispatch dispatch, Writer out) throws IOException {
        Scenario scenario = dispatch.scenario();
        String name = text(scenario.name());
        String hours = number(scenario.stepHours());
        List<Quantity> all = series(dispatch);
        for (int t = 0; t < scenario.steps(); t++) {
            String start = start(scenario, t);
            for (Quantity series : all) {
                FORMAT.printRecord(
                        out,
                        name,
                        t + 1,
                        start,
                        hours,
                        series.unit,
                        series.carrier,
                        series.quantity,
                        number(series.values[t]),
                        series.measure);
            }
        }
    }

    private static List<Quantity> series(Dispatch dispatch) {
        var all = new ArrayList<Quantity>();
        for (ReportedFlow flow : dispatch.flows()) {
            String quantity = flow.direction() == Direction.INPUT ? "input" : "output";
            Carrier carrier = flow.carrier();
            all.add(new Quantity(flow.unit(), carrier.name(), quantity, carrier.rateMeasure(), flow.values()));
        }
        for (Reading level : dispatch.levels()) {
            all.add(new Quantity(level.unit(), "", "level", level.measure(), level.values()));
        }
        for (Reading reading : dispatch.readings()) {
            all.add(new Quantity(reading.unit(), "", reading.name(), reading.measure(), reading.values()));
        }
        for (Carrier carrier : dispatch.carriers()) {
            all.add(new Quantity("", carrier.name(), "unserved", carrier.rateMeasure(), dispatch.unserved(carrier)));
        }
        all.add(new Quantity("", "", "emissions", "kg/h", dispatch.emissionsByStep()));
        all.add(new Quantity("", "", "quota", "kg/h", dispatch.quotaByStep()));
        return all;
    }

    private static String start(Scenario scenario, int step) {
        return scenario.dateOf(step)
                .map(date -> date.atTime(scenario.timeOf(step)).toString().replace('T', ' '))
                .orElseGet(() -> scenario.timeOf(step).toString());
    }

    private static String text(String name) {
        return FORMULA.matcher(name).replaceAll("'");
    }

    private static String number(double value) {
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
    }

    /** The cells that stay the same from step to step, and the values that do not. */
    private static final class Quantity {
        final String unit;
        final String carrier;
        final String quantity;
        final String measure;
        final double[] values;

        Quantity(String unit, String carrier, String quantity, String measure, double[] values) {
            this.unit = text(unit);
            this.carrier = text(carrier);
            this.quantity = text(quantity);
            this.measure = text(measure);
            this.values = values;
        }
    }
}
