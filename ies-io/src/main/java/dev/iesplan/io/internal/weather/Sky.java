package dev.iesplan.io.internal.weather;

import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;
import static java.lang.Math.toRadians;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import net.e175.klaus.solarpositioning.Grena3;
import net.e175.klaus.solarpositioning.SolarPosition;

/**
 * The sun as one plane sees it during one step, and the irradiance that follows on that plane.
 *
 * @param cosZenith the mean cosine of the sun's zenith angle while it is up; 0 at night
 * @param cosIncidence the mean cosine of its angle to the plane's normal while it is up, taken as 0 from behind
 * @param extraterrestrial the irradiance above the atmosphere, in W/m²
 */
record Sky(double cosZenith, double cosIncidence, double extraterrestrial) {
    private static final double SOLAR_CONSTANT = 1361;
    private static final double DELTA_T_SECONDS = 69;

    /** With the sun lower than 85°, dividing by its cosine would blow small errors up. */
    private static final double LOWEST_COS_ZENITH = 0.087;

    /** The sun over a stretch of time, given in seconds since 1970 UTC. With a length of 0, at an instant. */
    static Sky during(long from, int length, Place place, Plane plane) {
        int samples = max(1, length / 900);
        double tilt = toRadians(plane.tilt());
        double zenithSum = 0;
        double incidenceSum = 0;
        int up = 0;
        for (int i = 0; i < samples; i++) {
            SolarPosition sun = sunAt(from + (2L * i + 1) * length / (2L * samples), place);
            double zenith = toRadians(sun.zenithAngle());
            if (cos(zenith) > 0) {
                double sideways = cos(toRadians(sun.azimuth() - plane.azimuth()));
                zenithSum += cos(zenith);
                incidenceSum += max(0, cos(zenith) * cos(tilt) + sin(zenith) * sin(tilt) * sideways);
                up++;
            }
        }
        double nearness = 1 + 0.033 * cos(2 * Math.PI * utc(from).getDayOfYear() / 365);
        return new Sky(zenithSum / max(1, up), incidenceSum / max(1, up), SOLAR_CONSTANT * nearness);
    }

    static SolarPosition sunAt(long seconds, Place place) {
        return Grena3.calculateSolarPosition(utc(seconds), place.latitude(), place.longitude(), DELTA_T_SECONDS);
    }

    private static ZonedDateTime utc(long seconds) {
        return Instant.ofEpochSecond(seconds).atZone(ZoneOffset.UTC);
    }

    /** The diffuse part of global horizontal irradiance, by the correlation of Erbs, Klein and Duffie (1982). */
    double diffuseOf(double global) {
        if (cosZenith < LOWEST_COS_ZENITH) {
            return global;
        }
        double k = min(1, global / (extraterrestrial * cosZenith));
        if (k <= 0.22) {
            return global * (1 - 0.09 * k);
        }
        return global * (k > 0.8 ? 0.165 : 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336))));
    }

    /** The direct normal irradiance that global and diffuse horizontal irradiance imply. */
    double directOf(double global, double diffuse) {
        return min(extraterrestrial, max(0, global - diffuse) / max(cosZenith, LOWEST_COS_ZENITH));
    }

    /**
     * The irradiance on the plane by the sky of Hay and Davies (1980), with A = direct / extraterrestrial:
     *
     * <pre>direct cos θ + diffuse (A cos θ / cos z + (1 − A)(1 + cos β) / 2) + global albedo (1 − cos β) / 2</pre>
     */
    double onPlane(double global, double direct, double diffuse, Plane plane, double albedo) {
        double aroundSun = cosZenith > 0 ? min(1, direct / extraterrestrial) : 0;
        double skyView = (1 + cos(toRadians(plane.tilt()))) / 2;
        return direct * cosIncidence
                + diffuse * (aroundSun * cosIncidence / max(cosZenith, LOWEST_COS_ZENITH) + (1 - aroundSun) * skyView)
                + global * albedo * (1 - skyView);
    }
}
