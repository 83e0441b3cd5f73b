/** The master problem that Benders decomposition and C&amp;CG share, and the pool of its cuts. Not API. */
@NullMarked
package dev.iesplan.dro.internal.decomposition.master;

import org.jspecify.annotations.NullMarked;
