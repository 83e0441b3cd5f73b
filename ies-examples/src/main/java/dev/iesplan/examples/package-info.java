/** The reference park, the paper's study, benchmarks and the command line. */
@NullMarked
package dev.iesplan.examples;

import org.jspecify.annotations.NullMarked;
