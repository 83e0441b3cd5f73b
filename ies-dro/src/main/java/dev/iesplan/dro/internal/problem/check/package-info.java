/** Checks answers against a program, by arithmetic alone. It knows no solver and nothing of the search. Not API. */
@NullMarked
package dev.iesplan.dro.internal.problem.check;

import org.jspecify.annotations.NullMarked;
