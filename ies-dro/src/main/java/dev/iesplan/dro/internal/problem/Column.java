package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.linear.Variable;

/**
 * A variable, known by its place in a program.
 *
 * @param owner equal for the variables of one stage, also when it is written again
 */
record Column(Object owner, int index, String name, double lower, double upper, boolean isInteger) implements Variable {
    @Override
    public String toString() {
        return name;
    }
}
