/** An uncertainty set, and a recourse as an affine function of its parameters. */
@NullMarked
package dev.iesplan.dro.internal.worstcase.deviation;

import org.jspecify.annotations.NullMarked;
