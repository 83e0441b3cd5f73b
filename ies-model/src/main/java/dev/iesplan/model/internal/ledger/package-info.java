/** The amounts that ledgers and costs are read from. */
@NullMarked
package dev.iesplan.model.internal.ledger;

import org.jspecify.annotations.NullMarked;
