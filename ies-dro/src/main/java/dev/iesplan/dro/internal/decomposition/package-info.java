/** What every decomposition is made of: trial points, a program with its first stage fixed, and cuts. Not API. */
@NullMarked
package dev.iesplan.dro.internal.decomposition;

import org.jspecify.annotations.NullMarked;
