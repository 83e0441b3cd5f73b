/** Keeps the trial points of Benders decomposition near the best one. Not API. */
@NullMarked
package dev.iesplan.dro.internal.stabilization;

import org.jspecify.annotations.NullMarked;
