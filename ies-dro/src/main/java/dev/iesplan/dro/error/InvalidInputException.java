package dev.iesplan.dro.error;

import java.util.List;
import java.util.stream.Collectors;

/** The input breaks a rule. Each problem names the thing, its value, the rule and the likely fix. */
public final class InvalidInputException extends IesPlanException {
    private static final long serialVersionUID = 1L;

    private final String[] problems;

    /** Reports one problem. */
    public InvalidInputException(String problem) {
        this(List.of(problem));
    }

    /** Reports one problem, and the failure that revealed it. */
    public InvalidInputException(String problem, Throwable cause) {
        super(problem, cause);
        this.problems = new String[] {problem};
    }

    /** Reports several problems at once. */
    public InvalidInputException(List<String> problems) {
        super(describe(problems), null);
        this.problems = problems.toArray(String[]::new);
    }

    /** Returns the problems, in the order in which they were found. */
    public List<String> problems() {
        return List.of(problems);
    }

    private static String describe(List<String> problems) {
        return problems.size() == 1
                ? problems.get(0)
                : problems.stream().collect(Collectors.joining("\n- ", problems.size() + " problems:\n- ", ""));
    }
}
