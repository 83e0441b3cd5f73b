/** Shows plans, evaluations and comparisons as one HTML page that works offline. */
@NullMarked
package dev.iesplan.io.report;

import org.jspecify.annotations.NullMarked;
