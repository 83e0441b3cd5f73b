/** Writes problems as LP or MPS, and any file whole or not at all. */
@NullMarked
package dev.iesplan.dro.export;

import org.jspecify.annotations.NullMarked;
