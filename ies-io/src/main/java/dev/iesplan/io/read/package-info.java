/** Turns load, weather and parameter files into a history and parameters. Start at {@link HistoryFiles}. */
@NullMarked
package dev.iesplan.io.read;

import org.jspecify.annotations.NullMarked;
