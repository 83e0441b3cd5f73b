/** How a solve is steered, and how it ends. */
@NullMarked
package dev.iesplan.dro.solve;

import org.jspecify.annotations.NullMarked;
