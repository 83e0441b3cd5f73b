/** Two-stage distributionally robust optimization of linear and mixed-integer models. */
@NullMarked
package dev.iesplan.dro;

import org.jspecify.annotations.NullMarked;
