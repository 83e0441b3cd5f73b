/** The reference park: the paper's energy system, its figures and a synthetic history for it. */
@NullMarked
package dev.iesplan.examples.park;

import org.jspecify.annotations.NullMarked;
