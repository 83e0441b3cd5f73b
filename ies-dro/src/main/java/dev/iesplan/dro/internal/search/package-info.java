/** One solve from start to end: which method runs when, and what is returned. Not API. */
@NullMarked
package dev.iesplan.dro.internal.search;

import org.jspecify.annotations.NullMarked;
