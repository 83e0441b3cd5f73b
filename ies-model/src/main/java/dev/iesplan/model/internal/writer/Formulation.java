package dev.iesplan.model.internal.writer;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.calendar.BillingCalendar;
import dev.iesplan.model.internal.calendar.Weighing;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that decides how a system is written.
 *
 * @param traits of its units, once the input check has found them
 */
public record Formulation(
        Blueprint system, BillingCalendar calendar, Cases cases, Question question, Set<Trait> traits) {
    /** Asks for the cheapest capacities. */
    public static Formulation planning(Blueprint system, ScenarioSet scenarios, Cases cases) {
        return new Formulation(system, new BillingCalendar(scenarios), cases, Question.CHEAPEST, Set.of());
    }

    /** Asks the same at other sizes. */
    public Formulation at(Question.Sizes sizes) {
        return new Formulation(system, calendar, cases, new Question(sizes, question.goal()), traits);
    }

    /** Asks for something else at the same sizes. */
    public Formulation seeking(Question.Goal goal) {
        return new Formulation(system, calendar, cases, new Question(question.sizes(), goal), traits);
    }

    public Weighing weighing() {
        return calendar.weighing();
    }

    /** Returns the scenarios of the history that are operated. */
    public List<Scenario> periods() {
        return weighing().periods().list();
    }

    /** Returns the periods, and then the added scenarios. */
    public List<Scenario> scenarios() {
        return Stream.concat(periods().stream(), cases.added().keySet().stream())
                .toList();
    }

    Formulation knowing(Set<Trait> found) {
        return new Formulation(system, calendar, cases, question, Set.copyOf(found));
    }
}
