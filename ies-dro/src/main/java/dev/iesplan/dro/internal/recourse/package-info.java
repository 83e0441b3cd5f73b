/** The scenarios' subproblems: written, grouped into warm lanes, and solved at a design. Not API. */
@NullMarked
package dev.iesplan.dro.internal.recourse;

import org.jspecify.annotations.NullMarked;
