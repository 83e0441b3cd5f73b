/** Times the engine beside the ways in which such problems are usually solved. Not API. */
@NullMarked
package dev.iesplan.examples.internal.bench;

import org.jspecify.annotations.NullMarked;
