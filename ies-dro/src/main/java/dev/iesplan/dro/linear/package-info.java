/** Linear expressions, constraints and the model that they are written into. */
@NullMarked
package dev.iesplan.dro.linear;

import org.jspecify.annotations.NullMarked;
