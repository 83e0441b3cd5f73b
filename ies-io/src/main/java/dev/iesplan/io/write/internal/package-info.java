/** Replaces files in one step. Not part of the API. */
@NullMarked
package dev.iesplan.io.write.internal;

import org.jspecify.annotations.NullMarked;
