package dev.iesplan.io.read;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class LimitsTest extends WithFiles {
    private static void writeTooMuch(OutputStream out) throws IOException {
        byte[] megabyte = new byte[1_000_000];
        for (int i = 0; i < 513; i++) {
            out.write(megabyte);
        }
    }

    @Test
    void fileOverTheSizeLimitIsRefusedUnread() throws IOException {
        Path path = folder.resolve("sparse.csv");
        try (var file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(512_000_001);
        }

        assertRefused(DataFile.of(path), "holds more than the limit of 512 MB");
    }

    @Test
    void gzipThatUnpacksPastTheLimitIsRefused() throws IOException {
        Path member = folder.resolve("member.gz");
        try (var out = new GZIPOutputStream(Files.newOutputStream(member))) {
            out.write(new byte[1_000_000]);
        }
        Path path = folder.resolve("large.gz");
        try (OutputStream out = Files.newOutputStream(path)) {
            for (int i = 0; i < 513; i++) {
                Files.copy(member, out);
            }
        }

        assertRefused(DataFile.of(path), "unpacks to more than the limit of 512 MB");
    }

    @Test
    void workbookThatUnpacksPastTheLimitIsRefused() throws IOException {
        Path path = folder.resolve("large.xlsx");
        try (var zip = new ZipOutputStream(Files.newOutputStream(path))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            writeTooMuch(zip);
        }

        assertRefused(DataFile.of(path), "unpacks to more than the limit of 512 MB");
    }

    @Test
    void tooManyRowsAndTooLongALineAreRefused() {
        assertRefused(file("1\n".repeat(5_000_001)), "limit of 5,000,000 rows");
        assertRefused(file("kW\n" + "1,".repeat(50_001)), "line 2", "limit of 100,000 characters");
    }

    @Test
    void mistypedYearDoesNotFillTheMemory() {
        String text = "time,kW\n" + twoDays(15, time -> iso(time) + ",1") + "2923-01-14 00:00,1\n";

        assertRefused(file(text), "limit of 20,000,000 steps", "mistyped year");
    }
}
