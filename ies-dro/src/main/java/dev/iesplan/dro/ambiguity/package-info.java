/** Sets of distributions around the nominal one, of which the worst counts. */
@NullMarked
package dev.iesplan.dro.ambiguity;

import org.jspecify.annotations.NullMarked;
