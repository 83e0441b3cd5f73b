/** Writes problems as LP or MPS files. */
@NullMarked
package dev.iesplan.dro.export;

import org.jspecify.annotations.NullMarked;
