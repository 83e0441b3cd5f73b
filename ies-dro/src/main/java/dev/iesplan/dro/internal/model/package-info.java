/** Records what users write into programs. Not API. */
@NullMarked
package dev.iesplan.dro.internal.model;

import org.jspecify.annotations.NullMarked;
