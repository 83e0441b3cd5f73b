/** The check that the author of a new kind of equipment runs on it. */
@NullMarked
package dev.iesplan.model.contract;

import org.jspecify.annotations.NullMarked;
