package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.internal.decomposition.TrialPoint;

/**
 * A solution of the master.
 *
 * @param trial its design
 * @param point the values of all the master's columns; like the trial point, it may be a ray
 * @param bound nothing in the program that was solved costs less; −∞ if that is not known
 * @param value the total cost that the cuts predict for the design
 */
@SuppressWarnings("ArrayRecordComponent")
public record MasterSolution(TrialPoint trial, double[] point, double bound, double value) {}
