/** The only package that touches OR-Tools. Not API. */
@NullMarked
package dev.iesplan.dro.internal.solver.ortools;

import org.jspecify.annotations.NullMarked;
