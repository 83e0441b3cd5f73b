package dev.iesplan.model.generated;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Chooses the features of sites, and keeps count of the pairs that no feasible site has had yet. */
final class Coverage {
    /** The pairs that the library refuses by name. */
    static final List<Set<Feature>> REFUSED = List.of(
            EnumSet.of(Feature.LINKED_DAYS, Feature.SERVED_DEVIATION),
            EnumSet.of(Feature.LINKED_DAYS, Feature.PRICED_DEVIATION));

    private static final List<Feature> ALL = List.of(Feature.values());
    private static final List<Feature> CUTS =
            ALL.stream().filter(feature -> feature.slot() == Feature.Slot.CUT).toList();
    private static final int MOST_FEATURES = 14;

    private final Set<Set<Feature>> missing = pairs();

    /** Returns every pair that a site can have. */
    static Set<Set<Feature>> pairs() {
        var pairs = new LinkedHashSet<Set<Feature>>();
        ALL.forEach(one ->
                ALL.stream().filter(other -> !one.excludes(other)).forEach(other -> pairs.add(EnumSet.of(one, other))));
        REFUSED.forEach(pairs::remove);
        return pairs;
    }

    /** Returns a site whose features follow from the seed alone. */
    static Site anySite(long seed) {
        var dice = new Dice(seed);
        var features = EnumSet.of(dice.oneOf("cut", CUTS));
        int count = dice.whole("features", 3, MOST_FEATURES);
        for (Feature feature : dice.shuffled("features", ALL)) {
            if (features.size() < count && fits(features, feature)) {
                features.add(feature);
            }
        }
        return Site.of(seed, features);
    }

    /** Returns a site with as many of the missing pairs as a greedy choice finds, or any site once none is missing. */
    Site nextSite(long seed) {
        if (missing.isEmpty()) {
            return anySite(seed);
        }
        var dice = new Dice(seed);
        var features = EnumSet.copyOf(dice.oneOf("pair", List.copyOf(missing)));
        List<Feature> order = dice.shuffled("features", ALL);
        while (features.size() < MOST_FEATURES) {
            // A pair takes only two features, and a site with more than two hard ones is slow.
            boolean isHard = features.stream().filter(Feature::isHard).count() >= 2;
            List<Feature> options = order.stream()
                    .filter(feature -> !(isHard && feature.isHard()))
                    .toList();
            Optional<Feature> best = best(options, features).filter(feature -> gain(features, feature) > 0);
            if (best.isEmpty()) {
                break;
            }
            features.add(best.get());
        }
        best(dice.shuffled("cut", CUTS), features).ifPresent(features::add);
        return Site.of(seed, features);
    }

    void noteFeasible(Site site) {
        missing.removeIf(site.features()::containsAll);
    }

    List<Set<Feature>> missing() {
        return List.copyOf(missing);
    }

    private Optional<Feature> best(List<Feature> options, Set<Feature> features) {
        return options.stream()
                .filter(feature -> fits(features, feature))
                .max(Comparator.comparingLong(feature -> gain(features, feature)));
    }

    private long gain(Set<Feature> features, Feature added) {
        return features.stream()
                .filter(feature -> missing.contains(EnumSet.of(feature, added)))
                .count();
    }

    /** Whether a feature can join some others, with a cut that the library accepts for them all. */
    private static boolean fits(Set<Feature> features, Feature added) {
        var all = EnumSet.copyOf(features);
        all.add(added);
        List<Feature> given = CUTS.stream().filter(all::contains).toList();
        return features.stream().noneMatch(added::excludes)
                && (given.isEmpty() ? CUTS : given).stream().anyMatch(cut -> accepts(cut, all));
    }

    /** A priced deviation needs scenarios that each have their bills to themselves. */
    private static boolean accepts(Feature cut, Set<Feature> features) {
        var all = EnumSet.copyOf(features);
        all.add(cut);
        return REFUSED.stream().noneMatch(all::containsAll)
                && (!all.contains(Feature.PRICED_DEVIATION)
                        || all.stream()
                                .flatMap(feature -> feature.timeframe().stream())
                                .allMatch(Timeline.timeframesWithin(cut)::contains));
    }
}
