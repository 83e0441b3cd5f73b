/** From stamped values to whole days on one clock, step and calendar. Not API. */
@NullMarked
package dev.iesplan.io.internal.series;

import org.jspecify.annotations.NullMarked;
