/** Linear programs in matrix form, and what can be derived from one without a solver. Not API. */
@NullMarked
package dev.iesplan.dro.internal.problem.program;

import org.jspecify.annotations.NullMarked;
