/** From the time columns of a table to the interval that each value covers. Not API. */
@NullMarked
package dev.iesplan.io.internal.time;

import org.jspecify.annotations.NullMarked;
