package dev.iesplan.io.internal.weather;

import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.table.Column;
import dev.iesplan.io.internal.table.NumberColumns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Reads the quantities of a weather file in W/m² and °C, and refuses values that no weather has.
 *
 * @param file the file
 * @param numbers its numbers
 * @param notes where to report
 */
record WeatherColumns(WeatherFile file, NumberColumns numbers, Notes notes) {
    /** A pyranometer reads a little below zero at night. */
    private static final double LOWEST_IRRADIANCE = -30;

    private static final double HIGHEST_IRRADIANCE = 1800;

    /** Daylight on any day is brighter than this many W/m², and never as many kW/m². */
    private static final double DIMMEST_PEAK = 2;

    Optional<double[]> read(Quantity quantity) {
        List<Column> parts = file.columns.getOrDefault(quantity, List.of());
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        if (quantity == Quantity.AIR_TEMPERATURE) {
            return Optional.of(within(parts.get(0), values(parts.get(0)), -90, 65, "°C"));
        }
        double[] sum = new double[file.table.rows().size()];
        for (Column part : parts) {
            double[] values = values(part);
            double peak = Arrays.stream(values).filter(value -> value > 0).max().orElse(0);
            double factor = part.label().contains("kW") && peak < DIMMEST_PEAK ? 1000 : file.irradianceFactor;
            Arrays.setAll(sum, i -> sum[i] + values[i] * factor);
        }
        within(parts.get(0), sum, LOWEST_IRRADIANCE, HIGHEST_IRRADIANCE, "W/m²");
        double peak = Arrays.stream(sum).filter(value -> value > 0).max().orElse(DIMMEST_PEAK);
        if (peak < DIMMEST_PEAK && quantity != Quantity.DIRECT_NORMAL) {
            throw file.table.error("column " + parts.get(0) + " is never above " + Words.number(peak)
                    + ", but must be in W/m². If it is in kW/m², multiply it by 1000.");
        }
        long negative = Arrays.stream(sum).filter(value -> value < 0).count();
        Arrays.setAll(sum, i -> Math.max(0, sum[i]));
        notes.repaired(
                negative, "Set " + Words.count(negative, "small negative value") + " of " + parts.get(0) + " to 0.");
        return Optional.of(sum);
    }

    private double[] values(Column column) {
        return file.withoutCodes(column, numbers.read(column));
    }

    private double[] within(Column column, double[] values, double lowest, double highest, String unit) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] < lowest || values[i] > highest) {
                throw file.table.error(
                        file.table.rows().get(i),
                        column,
                        Words.number(values[i]) + " " + unit + " is outside " + Words.number(lowest) + " to "
                                + Words.number(highest) + ". Check the unit, or empty the cell to make it a gap.");
            }
        }
        return values;
    }
}
