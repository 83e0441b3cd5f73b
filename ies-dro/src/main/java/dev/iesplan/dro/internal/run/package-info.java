/** The clock and the threads of one solve. Not API. */
@NullMarked
package dev.iesplan.dro.internal.run;

import org.jspecify.annotations.NullMarked;
