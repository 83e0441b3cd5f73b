package dev.iesplan.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.cluster.Clusters;
import dev.iesplan.dro.cluster.KMeans;
import java.util.List;
import org.junit.jupiter.api.Test;

class UncertaintyPageTest {
    @Test
    void setGivesItsWorstDistribution() {
        double[] nominal = {0.1, 0.2, 0.3, 0.4};
        double[] costs = {5, 4, 6, 2};
        double[] worst = Ambiguity.norms(0.4, 0.15).worstCase(nominal, costs); // 0.15, 0.15, 0.45, 0.25

        assertThat(worst).containsExactly(new double[] {0.15, 0.15, 0.45, 0.25}, within(1e-12));
    }

    @Test
    void confidenceGivesRadii() {
        Radii radii = Radii.fromConfidence(365, 12, 0.5, 0.99); // 0.0636 and 0.0107

        assertThat(radii.theta1()).isCloseTo(0.0636, within(5e-5));
        assertThat(radii.thetaInf()).isCloseTo(0.0107, within(5e-5));
    }

    @Test
    void clustersBecomeGroups() {
        List<double[][]> days = List.of( // each day: sunshine by step, demand by step
                new double[][] {{0.0, 0.9}, {200, 310}},
                new double[][] {{0.0, 0.8}, {210, 300}},
                new double[][] {{0.0, 0.1}, {420, 600}});
        Clusters clusters = KMeans.of(2).seed(7).cluster(days);
        Ambiguity grouped = Ambiguity.norms(0.2, 0.05).overGroups(clusters.labels());

        assertThat(clusters.labels()).containsExactly(0, 0, 1);
        assertThat(grouped.worstCase(new double[] {0.25, 0.25, 0.5}, new double[] {1, 2, 3}))
                .containsExactly(new double[] {0.225, 0.225, 0.55}, within(1e-12));
    }
}
