package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterFileTest extends WithFiles {
    private static final String PARK = """
            # Größen, 参数

            discountRate=0.08
            grid.price=0.75,0.42,1.25
            pv.max=1800
            shift.window=6-22
            lostLoad.price=
            """;

    private static void assertPark(ParameterFile file) {
        assertThat(file.parameters()).hasSize(5);
        assertThat(file.find("discountRate").orElseThrow().number()).isEqualTo(0.08);
        assertThat(file.find("grid.price").orElseThrow().numbers()).containsExactly(0.75, 0.42, 1.25);
        assertThat(file.find("pv.max").orElseThrow().number()).isEqualTo(1800);
        assertThat(file.find("shift.window").orElseThrow().text()).isEqualTo("6-22");
        assertThat(file.find("lostLoad.price").orElseThrow().text()).isEmpty();
    }

    private Parameter last(String text) {
        List<Parameter> parameters = ParameterFile.read(write(text)).parameters();
        return parameters.get(parameters.size() - 1);
    }

    @Test
    void entriesKeepTheirOrderAndLines() {
        assertThat(ParameterFile.read(write(PARK)).parameters())
                .extracting(Parameter::key, Parameter::line)
                .startsWith(tuple("discountRate", 3), tuple("grid.price", 4));
    }

    static Stream<Arguments> resavings() {
        return Stream.of(
                arguments("CRLF and blank rows", PARK.replace("\n", "\r\n \r\n")),
                arguments("title", "Reference park 2024\nSource: our own\n" + PARK),
                arguments("header", "key,value\n" + PARK.replace('=', ',')),
                arguments("capitals", PARK.toUpperCase(Locale.ROOT)),
                arguments("spaces", PARK.replace("=", " = ").replace(",", ", ")),
                arguments("colons", PARK.replace("=", ": ")),
                arguments("tabs", PARK.replace('=', '\t')),
                arguments("semicolons and empty cells", PARK.replace('=', ';').replace("\n", ";;\n")),
                arguments("quoted values", PARK.replaceAll("=(.*)", "=\"$1\"")),
                arguments("quoted lines", PARK.replaceAll("(.+)", "\"$1\"")),
                arguments("comments after values", PARK.replace("\n", " # ours\n")),
                arguments("decimal commas", PARK.replace(',', ';').replaceAll("(\\d)\\.", "$1,")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("resavings")
    void resavedFileGivesTheSameParameters(String how, String text) {
        assertPark(ParameterFile.read(write(text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "GBK", "windows-1252", "windows-1251"})
    void encodingDoesNotMatter(String encoding) {
        String mark = encoding.equals("UTF-8") ? "\uFEFF" : "";

        assertPark(ParameterFile.read(write((mark + PARK).getBytes(Charset.forName(encoding)))));
    }

    @Test
    void repeatedKeyAndBrokenLineAreBothNamed() {
        assertRefused(
                () -> ParameterFile.read(write(PARK + "PV.max=5\nchp.max 100\n")),
                "line 8",
                "already set in line 5",
                "line 9",
                "key=value");
    }

    @Test
    void brokenFirstEntryIsNotTakenForATitle() {
        assertRefused(() -> ParameterFile.read(write(PARK.replace("discountRate=", "discountRate "))), "line 3");
    }

    @Test
    void fileWithoutParametersIsRefused() {
        assertRefused(() -> ParameterFile.read(write("# nothing\n")), "holds no parameters");
    }

    @Test
    void commaThatMayPartThousandsIsSettledByTheRestOfTheFileOrRefused() {
        assertThat(last("a=0,5\nb=1,250").number()).isEqualTo(1.25);
        assertRefused(last("a=0.5\nb=1,250")::number, "line 2", "may be 1250 or 1.25");
        assertRefused(last("a=0,5\nb=1.250")::number, "line 2", "may be 1.25 or 1250");
        assertRefused(last("a=0,75,0,42")::numbers, "semicolons");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "Infinity", "5 kW", "8%", "1d"})
    void valueThatIsNoNumberNamesKeyAndOrigin(String text) {
        assertRefused(
                Parameter.of("pv.max", text, "--set")::number, "--set: pv.max is \"" + text + "\"", "must be a number");
    }
}
