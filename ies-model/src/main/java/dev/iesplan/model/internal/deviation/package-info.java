/** Makes cases of the scenarios that deviate from what was observed. */
@NullMarked
package dev.iesplan.model.internal.deviation;

import org.jspecify.annotations.NullMarked;
