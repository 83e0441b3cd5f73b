package dev.iesplan.io.internal.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The clock that a file's stamps were read from. */
public sealed interface Clock {
    /** The site's zone, as far as the file tells it. */
    default Optional<ZoneId> siteZone() {
        return Optional.empty();
    }

    /** The clock on the site's wall. */
    record Wall() implements Clock {}

    /** The site's standard time, whose offset the file does not state. */
    record Standard() implements Clock {}

    /** Each stamp states its own offset, and they differ. */
    record Stated() implements Clock {}

    /**
     * A known zone or offset.
     *
     * @param zone the zone of the stamps
     * @param site the zone of the site, if the file tells it
     */
    record Zoned(ZoneId zone, @Nullable ZoneId site) implements Clock {
        @Override
        public Optional<ZoneId> siteZone() {
            return Optional.ofNullable(site);
        }
    }

    /** Stamps in a zone, which is also the site's unless it is UTC: files from anywhere are written in that. */
    static Clock of(ZoneId zone) {
        ZoneId plain = zone.normalized();
        return new Zoned(plain, plain.equals(ZoneOffset.UTC) ? null : plain);
    }

    /** Stamps in one zone, from a site in another. */
    static Clock of(ZoneId zone, ZoneId site) {
        return new Zoned(zone.normalized(), site.normalized());
    }
}
