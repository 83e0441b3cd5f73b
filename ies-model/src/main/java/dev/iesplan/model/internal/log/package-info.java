/** Logging. Not API. */
@NullMarked
package dev.iesplan.model.internal.log;

import org.jspecify.annotations.NullMarked;
