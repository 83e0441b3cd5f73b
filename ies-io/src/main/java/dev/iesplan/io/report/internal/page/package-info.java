/** What a report is made of, and how that becomes HTML. It knows nothing of energy. Not part of the API. */
@NullMarked
package dev.iesplan.io.report.internal.page;

import org.jspecify.annotations.NullMarked;
