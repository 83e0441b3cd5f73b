/** Writes results to files, whole or not at all, and reads stored plans back. */
@NullMarked
package dev.iesplan.io.write;

import org.jspecify.annotations.NullMarked;
