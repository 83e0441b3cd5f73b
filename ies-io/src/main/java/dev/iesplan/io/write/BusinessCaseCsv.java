package dev.iesplan.io.write;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.export.OutputFiles;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Ledger;
import dev.iesplan.model.business.BusinessCase;
import dev.iesplan.model.unit.CostKind;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Month;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Writes a business case as tidy CSV: one value a row, in UTF-8 with a byte order mark.
 *
 * <table>
 *   <caption>Columns</caption>
 *   <tr><th>Column<th>Meaning
 *   <tr><td>quantity<td>a figure's name, as in {@link BusinessCase}; cashFlow; levelizedCost; billBefore or billAfter
 *   <tr><td>year, month<td>counted from 0 and from 1; empty where that does not apply
 *   <tr><td>unit, kind<td>whose cost it is, and of which kind; likewise
 *   <tr><td>value<td>the number to 12 digits, in the measure of that figure; empty where there is none, as of a payback
 * </table>
 *
 * <p>A name that a spreadsheet would run as a formula gets an apostrophe in front.
 */
public final class BusinessCaseCsv {
    private BusinessCaseCsv() {}

    /**
     * Writes the file, whole or not at all.
     *
     * @throws InvalidInputException if it cannot be written
     */
    public static void write(BusinessCase business, Path file) {
        OutputFiles.write(file, out -> {
            out.write(CsvCells.BYTE_ORDER_MARK);
            CsvCells.FORMAT.printRecord(out, "quantity", "year", "month", "unit", "kind", "value");
            for (Map.Entry<String, OptionalDouble> figure : business.figures().entrySet()) {
                OptionalDouble value = figure.getValue();
                CsvCells.FORMAT.printRecord(
                        out,
                        figure.getKey(),
                        "",
                        "",
                        "",
                        "",
                        value.isPresent() ? CsvCells.number(value.getAsDouble()) : "");
            }
            double[] flows = business.cashFlows().byYear();
            for (int year = 0; year < flows.length; year++) {
                CsvCells.FORMAT.printRecord(out, "cashFlow", year, "", "", "", CsvCells.number(flows[year]));
            }
            for (Map.Entry<String, Double> cost :
                    business.energy().levelizedCosts().entrySet()) {
                CsvCells.FORMAT.printRecord(
                        out,
                        "levelizedCost",
                        "",
                        "",
                        CsvCells.text(cost.getKey()),
                        "",
                        CsvCells.number(cost.getValue()));
            }
            write("billBefore", business.reference().ledger().meanYear(), out);
            write("billAfter", business.plan().nominal().ledger().meanYear(), out);
        });
    }

    private static void write(String quantity, Map<Month, Ledger> bills, Writer out) throws IOException {
        for (Map.Entry<Month, Ledger> bill : bills.entrySet()) {
            Costs costs = bill.getValue().costs();
            for (String unit : costs.byUnit().keySet()) {
                for (CostKind kind : costs.byKind().keySet()) {
                    double amount = costs.of(unit, kind);
                    if (amount != 0) {
                        CsvCells.FORMAT.printRecord(
                                out,
                                quantity,
                                "",
                                bill.getKey().getValue(),
                                CsvCells.text(unit),
                                CsvCells.text(kind.name()),
                                CsvCells.number(amount));
                    }
                }
            }
        }
    }
}
