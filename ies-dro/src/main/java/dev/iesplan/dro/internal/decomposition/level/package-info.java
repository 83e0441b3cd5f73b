/** The level-set method over linked blocks, and the search that is built on it. Not API. */
@NullMarked
package dev.iesplan.dro.internal.decomposition.level;

import org.jspecify.annotations.NullMarked;
