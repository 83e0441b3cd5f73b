package dev.iesplan.dro.cluster;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/** Points sorted into clusters, which are numbered from 0 in the order of their first points. Immutable. */
public final class Clusters {
    private final int[] labels;
    private final int[] sizes;
    private final double[][][] centres;

    /** Points with equal keys form a cluster. */
    Clusters(List<double[][]> points, int[] keys) {
        var numbers = new HashMap<Integer, Integer>();
        labels = new int[keys.length];
        for (int index = 0; index < keys.length; index++) {
            int unused = numbers.size();
            labels[index] = numbers.computeIfAbsent(keys[index], key -> unused);
        }
        sizes = new int[numbers.size()];
        centres = new double[numbers.size()][][];
        int index = 0;
        for (double[][] point : points) {
            add(labels[index++], point);
        }
    }

    /** Returns how many clusters there are. */
    public int count() {
        return sizes.length;
    }

    /** Returns each point's cluster, in a new array. */
    public int[] labels() {
        return labels.clone();
    }

    /** Returns how many points a cluster has, which is at least 1. */
    public int size(int cluster) {
        return sizes[cluster];
    }

    /** Returns the mean of a cluster's points, by series and then step, in their own units and in new arrays. */
    public double[][] centre(int cluster) {
        return copy(centres[cluster]);
    }

    // A running mean is exact where all points agree, and never leaves their range.
    private void add(int cluster, double[][] point) {
        if (++sizes[cluster] == 1) {
            centres[cluster] = copy(point);
        }
        for (int series = 0; series < point.length; series++) {
            double[] mean = centres[cluster][series];
            for (int step = 0; step < mean.length; step++) {
                mean[step] += (point[series][step] - mean[step]) / sizes[cluster];
            }
        }
    }

    private static double[][] copy(double[][] point) {
        return Arrays.stream(point).map(double[]::clone).toArray(double[][]::new);
    }
}
