/** Writes a system as a two-stage problem. It knows cases and questions, and nothing of what they are made for. */
@NullMarked
package dev.iesplan.model.internal.writer;

import org.jspecify.annotations.NullMarked;
