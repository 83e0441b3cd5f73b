package dev.iesplan.dro.linear;

/** The values that a solve gave to variables. */
public interface Values {
    /**
     * Returns an expression's value, in the expression's unit.
     *
     * @throws dev.iesplan.dro.error.NoSolutionException if the solve found no solution
     * @throws dev.iesplan.dro.error.InvalidInputException if it has a variable of another problem or scenario
     */
    double value(Expression expression);
}
