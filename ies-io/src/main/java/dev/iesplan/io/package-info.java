/** Reads load and weather files, and writes plans and reports. */
@NullMarked
package dev.iesplan.io;

import org.jspecify.annotations.NullMarked;
