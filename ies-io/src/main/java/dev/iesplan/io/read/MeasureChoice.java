package dev.iesplan.io.read;

import dev.iesplan.io.internal.cell.CellKind;
import dev.iesplan.io.internal.cell.NumberText;
import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Option;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.table.Column;
import dev.iesplan.io.internal.table.DataTable;
import dev.iesplan.io.internal.table.SheetRow;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides the measure of a column, from the user's word, the header and the contract of a tidy table. */
final class MeasureChoice {
    private static final Pattern UNIT_COLUMN = Pattern.compile("\\b(?:units?|uom|einheit|unite|unidad)\\b|unité|单位");
    private static final String UNITS = "W, kW or MW; Wh, kWh or MWh in each step; pu for kW per kW; or as-is";

    private MeasureChoice() {}

    static Measure of(OpenFile file, Column column, Request.FromFile request, Notes notes) {
        DataTable table = file.table();
        Label label = labelOf(column, request);
        Optional<Measure> stated = file.weather()
                .filter(weather -> weather.output().equals(Optional.of(column)))
                .map(weather -> weather.outputFactor() == 1 ? Measure.KW : Measure.W)
                .or(label::measure)
                .or(() -> inMeasureColumn(file, column));
        Measure given = request.settings().measure;
        if (given != null && given != Measure.AS_IS && stated.isPresent() && stated.get() != given) {
            throw table.error("column " + column + " is in " + stated.get() + ", but " + Option.UNIT + " is " + given
                    + ". Leave the unit out; if the header is wrong, set it to as-is and convert with " + Option.SCALE
                    + ".");
        }
        if (given == null) {
            refuseOtherStep(file, column);
        }
        if (given != null || stated.isPresent()) {
            return given != null ? given : stated.orElseThrow();
        }
        boolean known = request.isPv() || request.isDemand();
        if (request.tidy() && !known && !label.foreign()) {
            return Measure.AS_IS;
        }
        if (request.tidy() && !label.foreign()) {
            if (!request.isPv()) {
                refuseOtherMeasureElsewhere(table, column);
            }
            Measure usual = request.isPv() && request.settings().capacity == null ? Measure.PER_UNIT : Measure.KW;
            notes.assumed(
                    ColumnChoice.nameOf(column).equalsIgnoreCase(request.name()) || column.isLabelled(request.name())
                            ? 0
                            : 1,
                    "Column " + column + " states no unit, and is taken as " + usual + ". If it is not, set "
                            + Option.UNIT + ".");
            return usual;
        }
        String what = file.axis().stepColumns().isEmpty() ? "column " + column : "the table";
        throw table.error("the unit of " + what + " is "
                + (label.foreign() ? "not one that can be converted" : "not stated") + ". Set " + Option.UNIT + " to "
                + UNITS + ", with " + Option.SCALE + " if it needs a factor.");
    }

    /** Many meter exports repeat the measure in a column of its own, right after the value. */
    private static Optional<Measure> inMeasureColumn(OpenFile file, Column values) {
        DataTable table = file.table();
        boolean onlySeries =
                file.valueColumns().size() == 1 || !file.axis().stepColumns().isEmpty();
        Optional<Column> units = table.columns().stream()
                .filter(column -> column.kind() == CellKind.TEXT && column.mentions(UNIT_COLUMN))
                .filter(column -> onlySeries || column.index() == values.index() + 1)
                .findFirst();
        if (units.isEmpty()) {
            return Optional.empty();
        }
        String first = table.rows().get(0).cell(units.get().index());
        for (SheetRow row : table.rows()) {
            String measure = row.cell(units.get().index());
            if (!measure.isEmpty() && !measure.equalsIgnoreCase(first)) {
                throw table.error(
                        row,
                        units.get(),
                        "the unit changes from " + Words.quote(first) + " to " + Words.quote(measure)
                                + ". Export one quantity in one unit.");
            }
        }
        return Label.of(first).measure();
    }

    /** The upper of two header rows counts unless it holds figures, as a title such as "Total, 300 MWh" does. */
    private static Label labelOf(Column column, Request.FromFile request) {
        Label lower = Label.of(column.label());
        Label upper = Label.of(column.upperLabel());
        if (lower.measure().isPresent() || lower.foreign()) {
            return lower;
        }
        if (upper.measure().isPresent()) {
            return upper;
        }
        // Under the series' name, any word may be its measure.
        boolean underName =
                upper.name().equalsIgnoreCase(request.name()) && !lower.name().equals(upper.name());
        boolean foreign = underName && (upper.foreign() || !NumberText.isMissing(lower.name()));
        return new Label(lower.name(), Optional.empty(), foreign);
    }

    /** A column without a measure is in kW only if nothing else in the file speaks of another. */
    private static void refuseOtherMeasureElsewhere(DataTable table, Column column) {
        String kilowatts = Measure.KW.toString();
        String but = ", but column " + column + " states no unit, which means kW. Set " + Option.UNIT + ".";
        SheetRow first = table.rows().get(0);
        for (Column text : table.columns()) {
            String cell = text.kind() == CellKind.TEXT ? first.cell(text.index()) : "";
            List<String> measures = Label.measuresIn(cell, false);
            boolean unknown = measures.isEmpty()
                    && !NumberText.isMissing(cell)
                    && text.mentions(UNIT_COLUMN)
                    && Label.of(cell).measure().isEmpty()
                    && Math.abs(text.index() - column.index()) == 1;
            if (unknown || measures.stream().anyMatch(measure -> !measure.equals(kilowatts))) {
                throw table.error("column " + text + " holds " + Words.quote(cell) + but);
            }
        }
        // Where the file says that it is in kW, "300 MWh" is a total and no word on the values.
        boolean saysKilowatts = table.remarks().stream()
                .anyMatch(remark -> Label.measuresIn(remark.text(), false).contains(kilowatts));
        for (SheetRow remark : table.remarks()) {
            for (String measure : Label.measuresIn(remark.text(), !saysKilowatts)) {
                if (!measure.equals(kilowatts)) {
                    throw table.sheet()
                            .error(
                                    remark.line(),
                                    "the row " + Words.quote(remark.text()) + " speaks of " + measure + but);
                }
            }
        }
    }

    private static void refuseOtherStep(OpenFile file, Column column) {
        int step = file.timeline().step();
        Optional<Integer> minutes = Label.minutesIn(column.upperLabel() + " " + column.label());
        if (minutes.isPresent() && minutes.get() * 60 != step) {
            throw file.table()
                    .error("column " + column + " is an energy in " + minutes.get() + " min, but its step is "
                            + Words.duration(step) + ". Set " + Option.UNIT + " if each value is the energy of its "
                            + "step; if not, set it to as-is and convert with " + Option.SCALE + ".");
        }
    }
}
