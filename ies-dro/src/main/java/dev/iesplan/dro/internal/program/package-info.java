/** Linear programs in matrix form, and what can be derived from one without a solver. Not API. */
@NullMarked
package dev.iesplan.dro.internal.program;

import org.jspecify.annotations.NullMarked;
