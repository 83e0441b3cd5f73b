package dev.iesplan.examples.cli;

import static dev.iesplan.examples.cli.OptionValues.number;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.read.PvArray;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@link PvArray}, for a series pv that comes from a weather file. */
final class PanelOptions {
    @Option(names = "--tilt", paramLabel = "DEGREES", description = "The panels' angle from the horizontal.")
    private @Nullable Double tilt;

    @Option(
            names = "--azimuth",
            paramLabel = "DEGREES",
            description = "The way that they face, clockwise from north: 180 is south.")
    private @Nullable Double azimuth;

    @Option(
            names = "--loss",
            paramLabel = "SHARE",
            description = "The share of their output that is lost. Default: the file's, else 0.14.")
    private @Nullable Double loss;

    @Option(
            names = "--temperature-coefficient",
            paramLabel = "PER_K",
            description = "The change in their output per K. Default: -0.004.")
    private @Nullable Double temperatureCoefficient;

    @Option(
            names = "--noct",
            paramLabel = "CELSIUS",
            description = "Their nominal operating cell temperature. Default: 45.")
    private @Nullable Double noct;

    @Option(
            names = "--albedo",
            paramLabel = "SHARE",
            description = "The share of light that the ground reflects. Default: 0.2.")
    private @Nullable Double albedo;

    @Option(
            names = "--location",
            paramLabel = "LAT,LON",
            description = "Degrees north and east, if the weather file does not say.")
    private @Nullable String location;

    /** The panels; empty if none of their options was given. */
    Optional<PvArray> array() {
        if (Stream.of(tilt, azimuth, loss, temperatureCoefficient, noct, albedo, location)
                .allMatch(Objects::isNull)) {
            return Optional.empty();
        }
        if ((tilt == null) != (azimuth == null)) {
            throw new InvalidInputException("--tilt and --azimuth go together. Give both; an azimuth of 180 is south.");
        }
        PvArray array = tilt == null || azimuth == null ? PvArray.asInFile() : PvArray.tilted(tilt, azimuth);
        array = loss == null ? array : array.loss(loss);
        array = temperatureCoefficient == null ? array : array.temperatureCoefficient(temperatureCoefficient);
        array = noct == null ? array : array.noct(noct);
        array = albedo == null ? array : array.albedo(albedo);
        return Optional.of(location == null ? array : located(array, location));
    }

    private static PvArray located(PvArray array, String location) {
        String[] degrees = location.split(",", -1);
        if (degrees.length != 2) {
            throw new InvalidInputException(
                    "--location is \"" + location + "\", but must be latitude and longitude, such as 48.1,11.6.");
        }
        return array.location(number("--location", degrees[0]), number("--location", degrees[1]));
    }
}
