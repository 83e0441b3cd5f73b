/** Writes an energy system as a two-stage problem. Not part of the API. */
@NullMarked
package dev.iesplan.model.internal;

import org.jspecify.annotations.NullMarked;
