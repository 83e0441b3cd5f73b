/** A program with its first columns fixed, and the Benders cuts in them that its duals give. Not API. */
@NullMarked
package dev.iesplan.dro.internal.presolve;

import org.jspecify.annotations.NullMarked;
