/** What a solution is worth, against planning with less or more knowledge. */
@NullMarked
package dev.iesplan.dro.analysis;

import org.jspecify.annotations.NullMarked;
