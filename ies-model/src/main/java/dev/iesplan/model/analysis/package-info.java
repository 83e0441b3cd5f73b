/** Questions that take many plans: backtests on unseen days, radii by cross-validation, and sweeps. */
@NullMarked
package dev.iesplan.model.analysis;

import org.jspecify.annotations.NullMarked;
