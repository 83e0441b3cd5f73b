/** Runs the checks of a unit's contract. Not API. */
@NullMarked
package dev.iesplan.model.contract.internal;

import org.jspecify.annotations.NullMarked;
