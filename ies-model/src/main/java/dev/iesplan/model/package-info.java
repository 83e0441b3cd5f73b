/** Composes, plans and evaluates integrated energy systems. */
@NullMarked
package dev.iesplan.model;

import org.jspecify.annotations.NullMarked;
