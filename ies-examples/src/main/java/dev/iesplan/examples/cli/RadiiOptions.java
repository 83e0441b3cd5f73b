package dev.iesplan.examples.cli;

import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The radii of the ambiguity set, given outright. */
final class RadiiOptions {
    @Option(
            names = "--theta1",
            paramLabel = "X",
            description = "The most that the probabilities may change in sum; 2 is no limit. Needs --theta-inf.")
    private @Nullable Double theta1;

    @Option(
            names = "--theta-inf",
            paramLabel = "Y",
            description = "The most that one probability may change; 1 is no limit. Needs --theta1.")
    private @Nullable Double thetaInf;

    /** Returns the radii, unless neither was given. */
    Optional<Radii> radii() {
        if (theta1 == null && thetaInf == null) {
            return Optional.empty();
        }
        if (theta1 == null) {
            throw new InvalidInputException("--theta-inf needs --theta1 too. For no limit on the sum, add --theta1 2.");
        }
        if (thetaInf == null) {
            throw new InvalidInputException(
                    "--theta1 needs --theta-inf too. For no limit on a single change, add --theta-inf 1.");
        }
        Validation.of("Command line")
                .nonNegative("--theta1", theta1)
                .nonNegative("--theta-inf", thetaInf)
                .throwIfInvalid();
        return Optional.of(new Radii(theta1, thetaInf));
    }
}
