package dev.iesplan.dro.solve;

import java.time.Duration;

/**
 * Where a solve stands after one round of master and scenarios. Costs are in the problem's unit.
 *
 * @param number counted from 1
 * @param lowerBound no solution costs less; −∞ until one is proven
 * @param upperBound the cost of the best solution so far; +∞ until there is one
 * @param gap the distance between the bounds, as a fraction of the upper bound's size; +∞ until both are finite
 * @param scenariosInMaster how many scenarios the master holds whole
 * @param elapsed the time since the solve began
 */
public record Iteration(
        int number, double lowerBound, double upperBound, double gap, int scenariosInMaster, Duration elapsed) {}
