package dev.iesplan.io.internal.weather;

import dev.iesplan.io.internal.message.Words;
import java.util.Optional;

/**
 * The way that panels face.
 *
 * @param tilt degrees from the horizontal
 * @param azimuth degrees clockwise from north
 */
public record Plane(double tilt, double azimuth) {
    /** The plane, unless a figure is missing. */
    static Optional<Plane> of(double tilt, double azimuth) {
        return Double.isNaN(tilt + azimuth) ? Optional.empty() : Optional.of(new Plane(tilt, azimuth));
    }

    /** Whether the two differ by so little that the yield does not. */
    boolean isCloseTo(Plane other) {
        return Math.abs(tilt - other.tilt) <= 1 && Math.abs(Math.IEEEremainder(azimuth - other.azimuth, 360)) <= 3;
    }

    @Override
    public String toString() {
        return "tilt " + Words.number(tilt) + "° and azimuth " + Words.number(azimuth) + "°";
    }
}
