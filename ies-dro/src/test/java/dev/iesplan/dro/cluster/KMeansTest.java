package dev.iesplan.dro.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iesplan.dro.error.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KMeansTest {
    @Test
    void separateGroupsAreFoundWithCentresInTheirOwnUnits() {
        List<double[][]> points = List.of(
                new double[][] {{100, 200}, {0.5}},
                new double[][] {{900, 800}, {0.125}},
                new double[][] {{110, 220}, {0.625}},
                new double[][] {{920, 840}, {0.125}},
                new double[][] {{120, 210}, {0.375}});

        Clusters clusters = KMeans.of(2).cluster(points);

        assertThat(clusters.labels()).containsExactly(0, 1, 0, 1, 0);
        assertThat(clusters.size(0)).isEqualTo(3);
        assertThat(clusters.centre(0)).isDeepEqualTo(new double[][] {{110, 210}, {0.5}});
        assertThat(clusters.centre(1)).isDeepEqualTo(new double[][] {{910, 820}, {0.125}});
    }

    @Test
    void smallSeriesWithAClearPatternOutweighsLargeNoise() {
        var random = new Random(1);
        List<double[][]> points = IntStream.range(0, 40)
                .mapToObj(day -> new double[][] {random.doubles(24, 0, 1e6).toArray(), {day % 2 * 1e-3}, {7}})
                .toList();

        assertThat(KMeans.of(2).cluster(points).labels())
                .containsExactly(IntStream.range(0, 40).map(day -> day % 2).toArray());
    }

    @Test
    void labelsDependOnTheSeedButNotOnUnits() {
        var random = new Random(2);
        List<double[][]> points = IntStream.range(0, 200)
                .mapToObj(day -> new double[][] {
                    random.doubles(4).toArray(), random.doubles(4).toArray()
                })
                .toList();
        List<double[][]> rescaled = points.stream()
                .map(day -> new double[][] {
                    day[0], Arrays.stream(day[1]).map(v -> v * 1024).toArray()
                })
                .toList();

        int[] labels = KMeans.of(8).seed(5).cluster(points).labels();

        assertThat(KMeans.of(8).seed(5).cluster(rescaled).labels()).isEqualTo(labels);
        assertThat(KMeans.of(8).seed(6).cluster(points).labels()).isNotEqualTo(labels);
    }

    @Test
    void moreClustersThanDistinctPointsGivesOneForEach() {
        Clusters clusters = KMeans.of(10).cluster(single(0.1, 0.0, 0.1, -0.0, 0.1));

        assertThat(clusters.count()).isEqualTo(2);
        assertThat(clusters.labels()).containsExactly(0, 1, 0, 1, 0);
        assertThat(clusters.centre(0)[0]).containsExactly(0.1);
        assertThat(KMeans.of(3).cluster(single(4, 4, 4, 4)).count()).isEqualTo(1);
    }

    @Test
    void identicalPointsShareAClusterAndNoneIsEmpty() {
        assertThat(KMeans.of(3).cluster(single(1, 1, 1, 1, 1, 1, 2, 50, 90)).labels())
                .containsExactly(0, 0, 0, 0, 0, 0, 0, 1, 2);
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> KMeans.of(0)).hasMessageContaining("the number of clusters is 0");
        assertThatThrownBy(() -> KMeans.of(1).cluster(List.of())).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> KMeans.of(1).cluster(single(1, Double.NaN)))
                .hasMessageContaining("point 2: step 1 of series 1 is NaN");
        assertThatThrownBy(() -> KMeans.of(1).cluster(List.of(new double[][] {{1}}, new double[][] {{1, 2}})))
                .hasMessageContaining("point 2: the length of series 1 is 2, but must be 1");
    }

    private static List<double[][]> single(double... values) {
        return Arrays.stream(values).mapToObj(value -> new double[][] {{value}}).toList();
    }
}
