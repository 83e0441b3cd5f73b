/** Clusters of observations, from which scenarios or groups of scenarios are made. */
@NullMarked
package dev.iesplan.dro.cluster;

import org.jspecify.annotations.NullMarked;
