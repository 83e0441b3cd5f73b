/** From text or a workbook to a table with a header and data rows. Not API. */
@NullMarked
package dev.iesplan.io.internal.table;

import org.jspecify.annotations.NullMarked;
