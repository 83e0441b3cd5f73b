/** Cuts, and the trial points at which they are taken. Not API. */
@NullMarked
package dev.iesplan.dro.internal.cut;

import org.jspecify.annotations.NullMarked;
