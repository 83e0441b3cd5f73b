/** Operates a given design, also where it falls short. Not API. */
@NullMarked
package dev.iesplan.model.internal.evaluation;

import org.jspecify.annotations.NullMarked;
