package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.linear.Model;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The user's two stages, ready to be written for any scenario, and written again. */
public final class ScenarioModels<Y> {
    private final Stage<?> first;
    private final int count;
    private final IntFunction<String> names;
    private final IntFunction<Function<Model, Y>> recourses;

    public ScenarioModels(
            Stage<?> first, int count, IntFunction<String> names, IntFunction<Function<Model, Y>> recourses) {
        this.first = first;
        this.count = count;
        this.names = names;
        this.recourses = recourses;
    }

    public Stage<?> first() {
        return first;
    }

    public int count() {
        return count;
    }

    public String name(int scenario) {
        return names.apply(scenario);
    }

    public Function<Model, Y> recourse(int scenario) {
        return recourses.apply(scenario);
    }

    public Stage<Y> rewrite(ModelVersion version) {
        Stage<Y> stage =
                write(version.scenario(), version.tight(), Ranges.replayed(version.ranges()), Deadline.never());
        if (stage.program().contentHash() != version.hash()) {
            throw Ranges.notRepeatable();
        }
        return stage;
    }

    /** Equal for the variables of one scenario in one version. */
    public Object owner(int scenario, boolean tight) {
        return new Owner(this, scenario, tight);
    }

    public Stage<Y> write(int scenario, boolean tight, Ranges ranges, Deadline deadline) {
        return StageWriter.recourse(
                first, name(scenario), owner(scenario, tight), ranges, deadline, recourses.apply(scenario));
    }

    private record Owner(ScenarioModels<?> models, int scenario, boolean tight) {}
}
