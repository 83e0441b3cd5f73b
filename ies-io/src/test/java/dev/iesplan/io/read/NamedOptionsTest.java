package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.io.internal.message.Option;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NamedOptionsTest {
    /** A test of the command line holds the manual's options against those that it has. */
    @ParameterizedTest
    @EnumSource(Option.class)
    void optionThatMessagesNameExistsInJavaAndInTheManual(Option option) throws IOException {
        String[] spellings = option.toString().replace("PvArray.", "").split("[ ()]+", -1);

        assertThat(Stream.of(DataFile.class, HistoryFiles.Builder.class, PvArray.class)
                        .flatMap(type -> Stream.of(type.getMethods()))
                        .map(Method::getName))
                .contains(spellings[0]);
        assertThat(Files.readString(Path.of("../docs/input-files.md"))).contains("`" + spellings[1] + " ");
    }
}
