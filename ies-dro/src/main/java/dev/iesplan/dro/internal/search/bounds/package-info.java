/** The lower bound, and the incumbent behind the upper one. Not API. */
@NullMarked
package dev.iesplan.dro.internal.search.bounds;

import org.jspecify.annotations.NullMarked;
