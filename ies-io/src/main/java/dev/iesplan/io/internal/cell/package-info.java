/** The spellings of numbers, dates and times in a single cell. Not API. */
@NullMarked
package dev.iesplan.io.internal.cell;

import org.jspecify.annotations.NullMarked;
