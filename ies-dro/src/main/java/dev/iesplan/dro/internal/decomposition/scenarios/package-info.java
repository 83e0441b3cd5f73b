/** The methods for independent scenarios: Benders decomposition, Lagrangian cuts and C&amp;CG. Not API. */
@NullMarked
package dev.iesplan.dro.internal.decomposition.scenarios;

import org.jspecify.annotations.NullMarked;
