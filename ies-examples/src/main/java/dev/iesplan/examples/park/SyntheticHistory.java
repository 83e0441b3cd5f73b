package dev.iesplan.examples.park;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.History;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Random;

/**
 * Makes up hourly PV availability and demands for the {@link ReferencePark}, as of a site at 40° north.
 *
 * <p>Temperature and cloud follow the seasons and persist from day to day. Heat and cold follow the temperature, and
 * electricity the working week. Every random term is bounded, so that the park can serve a history of any length. A
 * seed gives the same numbers on every JVM, and a longer history starts with the shorter one.
 */
public final class SyntheticHistory {
    private static final LocalDate START = LocalDate.of(2021, 1, 1);
    private static final int MOST_DAYS = 36_525;
    private static final double LATITUDE = StrictMath.toRadians(40);
    private static final double TILT = StrictMath.toRadians(30);

    private final Random random;
    private final double[] pv;
    private final double[] electricity;
    private final double[] heat;
    private final double[] cold;

    private SyntheticHistory(int days, long seed) {
        random = new Random(seed);
        pv = new double[24 * days];
        electricity = new double[24 * days];
        heat = new double[24 * days];
        cold = new double[24 * days];
    }

    /** Returns 1 to 36,525 synthetic days from 1 January 2021, with the seed 1. */
    public static History ofDays(int days) {
        return ofDays(days, 1);
    }

    /** Returns 1 to 36,525 synthetic days from 1 January 2021. */
    public static History ofDays(int days, long seed) {
        Validation.of("Synthetic history")
                .require(days >= 1 && days <= MOST_DAYS, "the number of days", days, "from 1 to " + MOST_DAYS)
                .throwIfInvalid();
        return new SyntheticHistory(days, seed).generate(days);
    }

    private History generate(int days) {
        double warmth = 0;
        double cloud = 0;
        for (int day = 0; day < days; day++) {
            warmth = persist(warmth, 0.75);
            cloud = persist(cloud, 0.45);
            writeDay(day, warmth, cloud);
        }
        return History.builder()
                .start(START)
                .step(Duration.ofHours(1))
                .series("pv", pv)
                .series("electricity", electricity)
                .series("heat", heat)
                .series("cold", cold)
                .build();
    }

    private void writeDay(int day, double warmth, double cloud) {
        LocalDate date = START.plusDays(day);
        double clearness = 0.15 + 0.85 / (1 + StrictMath.exp(1.6 * cloud - 0.8));
        double meanCelsius = 12.5 - 14.5 * wave(date.getDayOfYear() - 15, 365.25) + 3 * warmth;
        boolean weekend = date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
        double activity = (weekend ? 0.6 : 1) * (1 + 0.06 * noise());
        for (int hour = 0; hour < 24; hour++) {
            int t = 24 * day + hour;
            double time = hour + 0.5;
            double celsius = meanCelsius + (2 + 3 * clearness) * wave(time - 15, 24);
            double occupancy = activity * (0.85 * bump(time, 11, 2.8) + bump(time, 18, 2.6));
            double sky = StrictMath.min(1, clearness * (1 + 0.25 * (1 - clearness) * noise()));
            pv[t] = round(clearSky(date, time) * sky * (1 - 0.004 * (celsius - 5)), 1e4);
            electricity[t] = load(1050 + 950 * occupancy);
            heat[t] = load(300 + 80 * occupancy + 45 * StrictMath.max(0, 15 - celsius));
            cold[t] = load(120 + (70 + 45 * occupancy) * StrictMath.max(0, celsius - 19));
        }
    }

    /** The output per kW of a south-facing panel under a clear sky, after losses. */
    private static double clearSky(LocalDate date, double time) {
        double declination = StrictMath.toRadians(-23.45) * wave(date.getDayOfYear() + 10, 365.25);
        double sunHeight = incidence(LATITUDE, declination, time);
        if (sunHeight <= 0) {
            return 0;
        }
        double beam = StrictMath.exp(-0.16 / sunHeight);
        return 0.9 * beam * (StrictMath.max(0, incidence(LATITUDE - TILT, declination, time)) + 0.1);
    }

    /** The cosine of the sun's angle to the vertical at a latitude. */
    private static double incidence(double latitude, double declination, double time) {
        return StrictMath.sin(latitude) * StrictMath.sin(declination)
                + StrictMath.cos(latitude) * StrictMath.cos(declination) * wave(time - 12, 24);
    }

    private double load(double expected) {
        return round(expected * (1 + 0.03 * noise()), 10);
    }

    /** The next value of an autoregressive series with a deviation of 1. */
    private double persist(double previous, double correlation) {
        return bounded(correlation * previous + StrictMath.sqrt(1 - correlation * correlation) * noise());
    }

    private double noise() {
        return bounded(random.nextGaussian());
    }

    private static double bounded(double deviations) {
        return StrictMath.max(-3, StrictMath.min(3, deviations));
    }

    private static double wave(double sincePeak, double period) {
        return StrictMath.cos(2 * StrictMath.PI * sincePeak / period);
    }

    private static double bump(double time, double peak, double width) {
        double distance = (time - peak) / width;
        return StrictMath.exp(-distance * distance / 2);
    }

    private static double round(double value, double perUnit) {
        return StrictMath.rint(value * perUnit) / perUnit;
    }
}
