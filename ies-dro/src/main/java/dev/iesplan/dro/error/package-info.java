/** The one family of exceptions that every module throws, and the checks that word them. */
@NullMarked
package dev.iesplan.dro.error;

import org.jspecify.annotations.NullMarked;
