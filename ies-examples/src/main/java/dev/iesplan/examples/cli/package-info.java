/** The command line: a thin user of the library's public API. */
@NullMarked
package dev.iesplan.examples.cli;

import org.jspecify.annotations.NullMarked;
