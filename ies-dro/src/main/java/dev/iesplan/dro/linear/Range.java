package dev.iesplan.dro.linear;

/**
 * An interval that holds every value that an expression can take, in the expression's unit.
 *
 * @param lower no value is below it; may be −∞
 * @param upper no value is above it; may be +∞
 */
public record Range(double lower, double upper) {}
