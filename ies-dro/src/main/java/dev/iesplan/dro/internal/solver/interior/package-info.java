/** An interior-point method for masters whose rows form a chain in time. Its answers are checked like any solver's. Not API. */
@NullMarked
package dev.iesplan.dro.internal.solver.interior;

import org.jspecify.annotations.NullMarked;
