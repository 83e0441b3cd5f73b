/** What was observed, and the scenarios that are made from it. */
@NullMarked
package dev.iesplan.model.history;

import org.jspecify.annotations.NullMarked;
