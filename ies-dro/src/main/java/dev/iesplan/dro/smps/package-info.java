/** Reads two-stage stochastic programs in the SMPS format. */
@NullMarked
package dev.iesplan.dro.smps;

import org.jspecify.annotations.NullMarked;
