package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.history.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ResamplingPropertiesTest {
    private static final int[] MINUTES = {5, 10, 15, 20, 30, 45, 60, 90, 120, 480};

    @Property(tries = 40, seed = "5")
    void resamplingKeepsTheEnergyOfEveryDay(
            @ForAll @IntRange(max = 9) int from, @ForAll @IntRange(max = 9) int to, @ForAll long seed)
            throws IOException {
        int[] energies = new Random(seed).ints(1440 / MINUTES[from], 0, 1000).toArray();
        Path file = Files.createTempFile("energies", ".csv");
        try {
            Files.write(file, Arrays.stream(energies).mapToObj(String::valueOf).toList());
            DataFile meter = DataFile.of(file)
                    .measure(Measure.KWH)
                    .start(WithFiles.JANUARY_12)
                    .step(Duration.ofMinutes(MINUTES[from]));

            History history = WithFiles.loadFrom(meter)
                    .resample(Duration.ofMinutes(MINUTES[to]))
                    .read()
                    .history();

            double energy = Arrays.stream(history.series("load")).sum() * MINUTES[to] / 60;
            assertThat(energy).isCloseTo(Arrays.stream(energies).sum(), within(1e-6));
        } finally {
            Files.delete(file);
        }
    }
}
