/** The tree over boxes of designs, which scenarios and blocks share. Not API. */
@NullMarked
package dev.iesplan.dro.internal.search.tree;

import org.jspecify.annotations.NullMarked;
