package dev.iesplan.examples.cli;

import java.util.EnumSet;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Spells an enum's constants as the command line does: {@code SHARED_RECOURSE} is {@code shared-recourse}. */
abstract class Words<E extends Enum<E>> implements ITypeConverter<E> {
    private final EnumSet<E> constants;

    Words(Class<E> type) {
        constants = EnumSet.allOf(type);
    }

    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public final E convert(String word) {
        return constants.stream()
                .filter(constant -> of(constant).equalsIgnoreCase(word.replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + word + "' is not one of "
                        + constants.stream().map(Words::of).collect(Collectors.joining(", "))));
    }
}
