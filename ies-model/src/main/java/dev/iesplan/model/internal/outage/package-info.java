/** Makes a case of each start of an outage. */
@NullMarked
package dev.iesplan.model.internal.outage;

import org.jspecify.annotations.NullMarked;
