package dev.iesplan.dro.cluster;

import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.error.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.DistanceMeasure;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;

/**
 * Seeded k-means++ over points that each consist of several series, such as a day's sunshine and demands. Immutable.
 *
 * <p>Each series is scaled by its standard deviation over all points and steps, and by its length, so that none
 * dominates and no unit matters. The tightest of five starts is kept.
 *
 * <p>Identical points always share a cluster, and no cluster is empty. So with at most K distinct points, each of them
 * is a cluster, and there may be fewer than K.
 */
public final class KMeans {
    private static final int STARTS = 5;
    private static final int MOST_ITERATIONS = 100;
    private static final int DISTANCES_BETWEEN_LOOKS = 4096;

    private final int clusters;
    private final long seed;

    private KMeans(int clusters, long seed) {
        this.clusters = clusters;
        this.seed = seed;
    }

    /** Returns the method for K clusters, with the seed 1. */
    public static KMeans of(int clusters) {
        Validation.of("Clustering")
                .require(clusters >= 1, "the number of clusters", clusters, "at least 1")
                .throwIfInvalid();
        return new KMeans(clusters, 1);
    }

    /** Returns a copy with another seed. The same seed and points give the same clusters. */
    public KMeans seed(long seed) {
        return new KMeans(clusters, seed);
    }

    /**
     * Sorts points into clusters.
     *
     * @param points each indexed by series, then step; all of the same shape, in any units
     * @throws dev.iesplan.dro.error.NoSolutionException if an interrupt or a {@link TimeLimit} cuts it short
     */
    public Clusters cluster(List<double[][]> points) {
        double[][] vectors = Scaling.vectors(points);
        var firstOfItsKind = new int[vectors.length];
        var seen = new HashMap<List<Double>, Integer>();
        Arrays.setAll(
                firstOfItsKind,
                index -> seen.computeIfAbsent(
                        Arrays.stream(vectors[index]).boxed().toList(), key -> index));
        if (seen.size() <= clusters) {
            return new Clusters(points, firstOfItsKind);
        }
        int[] labels = tightestLabels(vectors);
        return new Clusters(
                points,
                Arrays.stream(firstOfItsKind).map(first -> labels[first]).toArray());
    }

    private int[] tightestLabels(double[][] vectors) {
        var members = new ArrayList<Member>();
        for (int index = 0; index < vectors.length; index++) {
            members.add(new Member(index, vectors[index]));
        }
        // Commons Math cannot be told to stop, except by the measure that it calls all the time.
        var measured = new AtomicInteger();
        DistanceMeasure distance = (one, other) -> {
            if (measured.incrementAndGet() % DISTANCES_BETWEEN_LOOKS == 0) {
                TimeLimit.check("The clustering");
            }
            return MathArrays.distance(one, other);
        };
        var clusterer =
                new KMeansPlusPlusClusterer<Member>(clusters, MOST_ITERATIONS, distance, new MersenneTwister(seed));
        var labels = new int[vectors.length];
        double leastScatter = Double.POSITIVE_INFINITY;
        for (int start = 0; start < STARTS; start++) {
            List<CentroidCluster<Member>> found = clusterer.cluster(members);
            double scatter = scatter(found);
            if (scatter < leastScatter) {
                leastScatter = scatter;
                for (int label = 0; label < found.size(); label++) {
                    for (Member member : found.get(label).getPoints()) {
                        labels[member.index] = label;
                    }
                }
            }
        }
        return labels;
    }

    // Commons Math's own evaluator scores the variance of the distances, which is not what k-means minimizes.
    private static double scatter(List<CentroidCluster<Member>> clusters) {
        double sum = 0;
        for (CentroidCluster<Member> cluster : clusters) {
            for (Member member : cluster.getPoints()) {
                double distance =
                        MathArrays.distance(member.vector, cluster.getCenter().getPoint());
                sum += distance * distance;
            }
        }
        return sum;
    }

    private static final class Member implements Clusterable {
        final int index;
        final double[] vector;

        Member(int index, double[] vector) {
            this.index = index;
            this.vector = vector;
        }

        @Override
        public double[] getPoint() {
            return vector;
        }
    }
}
