/** Column-and-constraint generation: scenarios enter the master with their integers. Not API. */
@NullMarked
package dev.iesplan.dro.internal.ccg;

import org.jspecify.annotations.NullMarked;
