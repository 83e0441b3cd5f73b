/** Solves one program, checks the answer, and turns to another solver if it fails. Not API. */
@NullMarked
package dev.iesplan.dro.internal.solver;

import org.jspecify.annotations.NullMarked;
