/** A problem whose scenarios are cut into linked blocks: its master, its blocks, and how they are joined. Not API. */
@NullMarked
package dev.iesplan.dro.internal.decomposition.linked;

import org.jspecify.annotations.NullMarked;
