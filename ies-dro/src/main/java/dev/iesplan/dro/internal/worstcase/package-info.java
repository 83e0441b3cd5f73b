/** The inner maximization: what is worst for given costs. Not API. */
@NullMarked
package dev.iesplan.dro.internal.worstcase;

import org.jspecify.annotations.NullMarked;
