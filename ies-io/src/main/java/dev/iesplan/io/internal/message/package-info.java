/** What the readers tell the user: notes, and the options that settle a doubt. Not API. */
@NullMarked
package dev.iesplan.io.internal.message;

import org.jspecify.annotations.NullMarked;
