/** Column-and-constraint generation: the master, its two phases, and the bounds. Not API. */
@NullMarked
package dev.iesplan.dro.internal.engine;

import org.jspecify.annotations.NullMarked;
