package dev.iesplan.dro.solve;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * Why a solve is not optimal.
 *
 * @param message the reason, in whole sentences
 * @param scenario the index of the scenario at fault, where there is one
 * @param variable the name of a variable that grows without end, where the problem is unbounded
 */
public record Failure(String message, OptionalInt scenario, Optional<String> variable) {}
