package dev.iesplan.dro.internal.problem.program;

import java.util.Arrays;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private static final int LARGEST_EXPONENT = 30;

    private Vectors() {}

    /** The scalar product, over the length of the first. */
    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** The sum of the sizes of the scalar product's terms, against which its rounding error is judged. */
    public static double magnitude(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += Math.abs(first[i] * second[i]);
        }
        return sum;
    }

    /** One array after the other. */
    public static double[] joined(double[] first, double[] second) {
        double[] joined = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, joined, first.length, second.length);
        return joined;
    }

    /** The point that lies {@code fraction} of the way from one to the other. */
    public static double[] between(double[] from, double[] to, double fraction) {
        var point = new double[from.length];
        Arrays.setAll(point, i -> from[i] + fraction * (to[i] - from[i]));
        return point;
    }

    /**
     * A power of two to measure costs in, so that dividing by it loses nothing. It lies near the geometric mean of the
     * sizes other than 0, but not above that of the extremes: many huge costs must not make a small one vanish.
     */
    public static double unit(double[]... arrays) {
        long exponents = 0;
        long count = 0;
        int least = Integer.MAX_VALUE;
        int most = Integer.MIN_VALUE;
        for (double[] values : arrays) {
            for (double value : values) {
                if (value != 0 && Double.isFinite(value)) {
                    int exponent = Math.getExponent(value);
                    exponents += exponent;
                    count++;
                    least = Math.min(least, exponent);
                    most = Math.max(most, exponent);
                }
            }
        }
        if (count == 0) {
            return 1;
        }
        // A stray tiny cost must not blow the others up to where the solvers take them for infinite.
        int middle = Math.max((least + most) >> 1, most - LARGEST_EXPONENT);
        return Math.scalb(1.0, (int) Math.min(Math.floorDiv(exponents, count), middle));
    }

    /** The least size other than 0, or 1 if there is none. */
    public static double smallest(double[]... arrays) {
        double smallest = Double.POSITIVE_INFINITY;
        for (double[] values : arrays) {
            for (double value : values) {
                if (value != 0 && Math.abs(value) < smallest) {
                    smallest = Math.abs(value);
                }
            }
        }
        return Double.isFinite(smallest) ? smallest : 1;
    }

    /** The index of the entry of greatest size from {@code from} on, or −1 if all are 0. */
    public static int largest(double[] values, int from) {
        int largest = -1;
        double size = 0;
        for (int i = from; i < values.length; i++) {
            if (Math.abs(values[i]) > size) {
                largest = i;
                size = Math.abs(values[i]);
            }
        }
        return largest;
    }

    static double[] shared(double[] own, double[] other) {
        return Arrays.equals(own, other) ? other : own;
    }

    static int[] shared(int[] own, int[] other) {
        return Arrays.equals(own, other) ? other : own;
    }
}
