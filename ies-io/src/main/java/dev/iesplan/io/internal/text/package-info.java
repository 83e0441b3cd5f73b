/** From a file to its text: limits, packing and encoding. Not API. */
@NullMarked
package dev.iesplan.io.internal.text;

import org.jspecify.annotations.NullMarked;
