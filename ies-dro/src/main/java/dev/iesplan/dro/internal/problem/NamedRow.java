package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.linear.Row;

/** A row, known by its place in a program. */
record NamedRow(Object owner, int index, String name) implements Row {}
