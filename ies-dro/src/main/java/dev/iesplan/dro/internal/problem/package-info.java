/** The problem as it was written: records what users write into programs. Not API. */
@NullMarked
package dev.iesplan.dro.internal.problem;

import org.jspecify.annotations.NullMarked;
