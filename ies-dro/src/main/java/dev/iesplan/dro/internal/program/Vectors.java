package dev.iesplan.dro.internal.program;

import java.util.Arrays;

/** Arithmetic on plain arrays. */
public final class Vectors {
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

    /** The point that lies {@code share} of the way from one to the other. */
    public static double[] between(double[] from, double[] to, double share) {
        var point = new double[from.length];
        Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
        return point;
    }

    /** A power of two near the geometric mean of the sizes other than 0, so that dividing by it loses nothing. */
    public static double typicalSize(double[]... arrays) {
        long exponents = 0;
        long count = 0;
        for (double[] values : arrays) {
            for (double value : values) {
                if (value != 0 && Double.isFinite(value)) {
                    exponents += Math.getExponent(value);
                    count++;
                }
            }
        }
        return count == 0 ? 1 : Math.scalb(1.0, (int) Math.floorDiv(exponents, count));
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
