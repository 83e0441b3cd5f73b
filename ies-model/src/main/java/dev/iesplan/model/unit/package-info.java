/** The interface that all equipment is written on, and the pieces that it shares. */
@NullMarked
package dev.iesplan.model.unit;

import org.jspecify.annotations.NullMarked;
