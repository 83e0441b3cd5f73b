/** Benders decomposition (the L-shaped method) of the linear relaxation. Not API. */
@NullMarked
package dev.iesplan.dro.internal.benders;

import org.jspecify.annotations.NullMarked;
