/** The search for the worst deviation of one scenario at one design, and the proof that there is no worse. */
@NullMarked
package dev.iesplan.dro.internal.worstcase.adversary;

import org.jspecify.annotations.NullMarked;
