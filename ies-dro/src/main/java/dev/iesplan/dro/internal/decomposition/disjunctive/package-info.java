/** Lift-and-project cuts, which tighten a scenario's relaxation around its integers and pairs. */
@NullMarked
package dev.iesplan.dro.internal.decomposition.disjunctive;

import org.jspecify.annotations.NullMarked;
