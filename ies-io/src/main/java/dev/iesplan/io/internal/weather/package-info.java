/** The weather formats, and PV output from weather. Not API. */
@NullMarked
package dev.iesplan.io.internal.weather;

import org.jspecify.annotations.NullMarked;
