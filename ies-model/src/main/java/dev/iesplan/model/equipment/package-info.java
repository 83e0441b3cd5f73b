/** The built-in equipment, written on the same public interface as a user's own. */
@NullMarked
package dev.iesplan.model.equipment;

import org.jspecify.annotations.NullMarked;
