/** Cuts a long scenario into blocks of steps, from its matrix alone. Not API. */
@NullMarked
package dev.iesplan.dro.internal.problem.blocks;

import org.jspecify.annotations.NullMarked;
