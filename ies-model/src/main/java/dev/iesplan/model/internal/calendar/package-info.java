/** Billing periods, and the weights by which scenarios add up. */
@NullMarked
package dev.iesplan.model.internal.calendar;

import org.jspecify.annotations.NullMarked;
