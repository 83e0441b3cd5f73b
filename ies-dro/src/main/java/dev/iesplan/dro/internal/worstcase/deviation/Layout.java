package dev.iesplan.dro.internal.worstcase.deviation;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/** Lays all numbers of programs of one shape out in one array. */
final class Layout {
    private final Program shape;
    private final NavigableMap<Integer, Place> places = new TreeMap<>();
    private final Map<Place, int[]> ranges = new EnumMap<>(Place.class);

    /** What a number stands for, in the order in which they are laid out. */
    enum Place {
        ENTRY,
        ROW_LOWER,
        ROW_UPPER,
        COLUMN_LOWER,
        COLUMN_UPPER,
        COST,
        OFFSET
    }

    Layout(Program shape) {
        this.shape = shape;
        int start = 0;
        for (Place place : Place.values()) {
            int size = switch (place) {
                case ENTRY -> shape.matrix().value().length;
                case ROW_LOWER, ROW_UPPER -> shape.rowCount();
                case COLUMN_LOWER, COLUMN_UPPER, COST -> shape.columnCount();
                case OFFSET -> 1;
            };
            places.put(start, place);
            ranges.put(place, new int[] {start, start + size});
            start += size;
        }
    }

    Place placeOf(int number) {
        return places.floorEntry(number).getValue();
    }

    /** The row that a number belongs to, or −1. */
    int rowOf(int number) {
        return switch (placeOf(number)) {
            case ENTRY -> rowOfEntry(number);
            case ROW_LOWER, ROW_UPPER -> number - places.floorKey(number);
            default -> -1;
        };
    }

    /** The column that a number belongs to, or −1. */
    int columnOf(int number) {
        return switch (placeOf(number)) {
            case ENTRY -> shape.matrix().column()[number];
            case COLUMN_LOWER, COLUMN_UPPER, COST -> number - places.floorKey(number);
            default -> -1;
        };
    }

    /** An entry of the shape that the program lacks is 0. */
    double[] flat(Program program) {
        if (program.rowCount() != shape.rowCount() || program.columnCount() != shape.columnCount()) {
            throw new NotAffine(-1, -1);
        }
        Matrix own = program.matrix();
        Matrix wanted = shape.matrix();
        var entries = new double[wanted.value().length];
        for (int i = 0; i < own.rowCount(); i++) {
            for (int e = own.start()[i]; e < own.start()[i + 1]; e++) {
                int at =
                        Arrays.binarySearch(wanted.column(), wanted.start()[i], wanted.start()[i + 1], own.column()[e]);
                if (at >= 0) {
                    entries[at] = own.value()[e];
                } else if (own.value()[e] != 0) {
                    throw new NotAffine(i, own.column()[e]);
                }
            }
        }
        double[][] parts = program.numbers();
        parts[0] = entries;
        return Vectors.joined(
                Arrays.stream(parts).reduce(Vectors::joined).orElseThrow(), new double[] {program.offset()});
    }

    Program program(double[] flat) {
        Function<Place, double[]> part = place -> {
            int[] range = Objects.requireNonNull(ranges.get(place));
            return Arrays.copyOfRange(flat, range[0], range[1]);
        };
        return new Program(
                new Matrix(shape.matrix().start(), shape.matrix().column(), part.apply(Place.ENTRY)),
                new Limits(part.apply(Place.ROW_LOWER), part.apply(Place.ROW_UPPER)),
                new Limits(part.apply(Place.COLUMN_LOWER), part.apply(Place.COLUMN_UPPER)),
                part.apply(Place.COST),
                part.apply(Place.OFFSET)[0],
                shape.integrality());
    }

    private int rowOfEntry(int entry) {
        int[] start = shape.matrix().start();
        int found = Arrays.binarySearch(start, entry);
        int row = found >= 0 ? found : -found - 2;
        while (start[row + 1] <= entry) {
            row++;
        }
        return row;
    }
}
