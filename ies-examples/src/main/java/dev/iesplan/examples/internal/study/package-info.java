/** The comparisons of Dai, Zhang and Zou (2024), and the policies that a backtest compares. */
@NullMarked
package dev.iesplan.examples.internal.study;

import org.jspecify.annotations.NullMarked;
