/** Small tools that all parts of the model share. */
@NullMarked
package dev.iesplan.model.internal;

import org.jspecify.annotations.NullMarked;
