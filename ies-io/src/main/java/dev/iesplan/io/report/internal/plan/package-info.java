/** The chapters that describe a plan or an evaluation, one class each. Not part of the API. */
@NullMarked
package dev.iesplan.io.report.internal.plan;

import org.jspecify.annotations.NullMarked;
