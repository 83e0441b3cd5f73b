/** Piecewise-linear costs and carbon prices for any linear model. */
@NullMarked
package dev.iesplan.carbon;

import org.jspecify.annotations.NullMarked;
