package dev.iesplan.model.generated;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Random figures by name. Each depends only on the seed and its name, so a feature that is added or dropped moves no other. */
record Dice(long seed) {
    double between(String name, double least, double most) {
        // Round figures make a failure easier to follow by hand.
        return least + (most - least) * random(name).nextInt(101) / 100;
    }

    int whole(String name, int least, int most) {
        return random(name).nextInt(least, most + 1);
    }

    boolean chance(String name, double probability) {
        return random(name).nextDouble() < probability;
    }

    <T> T oneOf(String name, List<T> options) {
        return options.get(whole(name, 0, options.size() - 1));
    }

    <T> List<T> shuffled(String name, Collection<T> items) {
        var shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, new Random(random(name).nextLong()));
        return shuffled;
    }

    private SplittableRandom random(String name) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + name.hashCode());
    }
}
