/** Words why a problem is infeasible or unbounded. Not API. */
@NullMarked
package dev.iesplan.dro.internal.search.failure;

import org.jspecify.annotations.NullMarked;
