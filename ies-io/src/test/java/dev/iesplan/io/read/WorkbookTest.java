package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest extends WithFiles {
    private DataFile workbook(Consumer<Workbook> fill) throws IOException {
        Path file = Files.createTempFile(folder, "book", ".xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                var book = new Workbook(out, "test", "1.0")) {
            fill.accept(book);
        }
        return DataFile.of(file);
    }

    private static void fillLoad(Worksheet sheet, double factor) {
        sheet.value(0, 1, "Meter report");
        sheet.value(2, 1, "When");
        sheet.value(2, 2, "Load (kW)");
        for (int i = 0; i < 192; i++) {
            LocalDateTime time = JANUARY_12.plusMinutes(15L * i);
            sheet.value(3 + i, 1, time);
            sheet.style(3 + i, 1).format("dd/mm/yyyy hh:mm").set();
            sheet.value(3 + i, 2, factor * load(time));
            sheet.style(3 + i, 2).format("#,##0.00 \"kWh/h\";[Red]-0").set();
        }
    }

    @Test
    void dateSerialsAreReadFromTheOneSheetWithData() throws IOException {
        assertTwoDaysOfLoad(
                workbook(book -> {
                    book.newWorksheet("Notes").value(0, 0, "Read me");
                    fillLoad(book.newWorksheet("Data"), 1);
                    Worksheet hidden = book.newWorksheet("Old");
                    hidden.setVisibilityState(VisibilityState.HIDDEN);
                    fillLoad(hidden, 2);
                }),
                15);
    }

    @Test
    void whichSheetIsAskedWhereSeveralHaveData() throws IOException {
        DataFile file = workbook(book -> {
            fillLoad(book.newWorksheet("Heat"), 2);
            fillLoad(book.newWorksheet("Power"), 1);
        });

        assertRefused(file, "sheet (--sheet)", "\"Heat\", \"Power\"");
        assertRefused(file.sheet("Cold"), "no sheet \"Cold\"");
        assertTwoDaysOfLoad(file.sheet("power"), 15);
        assertTwoDaysOfLoad(file.sheet("2"), 15);
    }

    @Test
    void datesAndTimesInTwoColumnsRunTo2400() throws IOException {
        assertTwoDaysOfLoad(
                workbook(book -> {
                    Worksheet sheet = book.newWorksheet("Data");
                    sheet.value(0, 2, "kW");
                    sheet.value(0, 0, "Date");
                    sheet.value(0, 1, "Time");
                    for (int i = 0; i < 48; i++) {
                        sheet.value(1 + i, 0, JANUARY_12.plusHours(i).toLocalDate());
                        sheet.style(1 + i, 0).format("mm-dd-yy").set();
                        sheet.value(1 + i, 1, (i % 24 + 1) / 24.0);
                        sheet.style(1 + i, 1).format("[h]:mm").set();
                        sheet.value(1 + i, 2, 10 + i % 24);
                    }
                }),
                60);
    }

    @Test
    void numberWithThreeDecimalsIsNoThousand() throws IOException {
        DataFile file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Data");
            IntStream.range(0, 24).forEach(row -> sheet.value(row, 0, 1.234));
        });

        assertThat(values(file.measure(Measure.KW).start(JANUARY_12).step(Duration.ofHours(1))))
                .containsOnly(1.234);
    }

    @Test
    void damagedAndOldWorkbooksAreNamed() {
        assertRefused(file("PK\3\4 and then nothing"), "damaged or cut-off workbook");
        assertRefused(DataFile.of(write(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0})), ".xls");
    }
}
