/** Lagrangian cuts, which see the integers of a scenario that stays outside the master. Not API. */
@NullMarked
package dev.iesplan.dro.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
