package dev.iesplan.dro.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iesplan.dro.error.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFailureHalfWayLeavesTheOldFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("result"), "old");
        assertThatThrownBy(() -> OutputFiles.write(file, out -> {
                    out.write("x".repeat(100_000));
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(file.toString(), "No space left");
        assertThatThrownBy(() -> OutputFiles.write(folder.resolve("new"), out -> {
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
        Path file = Files.writeString(folder.resolve("result"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("latest"), file);
        OutputFiles.write(link, out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void theResultOfAnInterruptedSolveCanStillBeWritten() {
        Thread.currentThread().interrupt();
        try {
            OutputFiles.write(folder.resolve("result"), out -> out.write("best so far"));
        } finally {
            assertThat(Thread.interrupted()).as("the flag is kept").isTrue();
        }
        assertThat(folder.resolve("result")).hasContent("best so far");
    }

    @Test
    void checkingAPathChangesNothing() throws IOException {
        OutputFiles.requireWritable(Files.writeString(folder.resolve("result"), "old"));
        OutputFiles.requireWritable(folder.resolve("new"));
        assertThat(folder.resolve("result")).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPathThatCannotTakeAFileIsRefused() throws IOException {
        Path dangling = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("gone"));
        assertThatThrownBy(() -> OutputFiles.requireWritable(dangling)).hasMessageContaining("broken link");
        assertThatThrownBy(() -> OutputFiles.requireWritable(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> OutputFiles.requireWritable(folder.resolve("a/b")))
                .hasMessageContaining("no folder");
        assertThatThrownBy(() -> OutputFiles.requireWritable(folder.resolve("n".repeat(300))))
                .isInstanceOf(InvalidInputException.class);
    }
}
