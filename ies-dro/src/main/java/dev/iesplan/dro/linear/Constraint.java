package dev.iesplan.dro.linear;

/**
 * The statement {@code lower ≤ expression ≤ upper}. It has no effect until a model {@linkplain Model#require
 * requires} it.
 *
 * @param expression what is limited
 * @param lower its least value, or −∞
 * @param upper its greatest value, or +∞
 */
public record Constraint(Expression expression, double lower, double upper) {}
