/** Finds out why a system has no plan. Not API. */
@NullMarked
package dev.iesplan.model.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
