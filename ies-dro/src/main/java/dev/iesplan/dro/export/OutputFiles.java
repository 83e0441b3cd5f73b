package dev.iesplan.dro.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.iesplan.dro.error.InvalidInputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/**
 * Writes files whole or not at all, as every writer in the library does. A draft is written beside the file and then
 * renamed, so that a reader sees the old content or all of the new.
 *
 * <p>It is meant for authors of extensions. A program that only plans does not need it.
 */
public final class OutputFiles {
    private OutputFiles() {}

    /** Writes a file's text. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of it, and leaves the writer open. */
        void writeTo(Writer out) throws IOException;
    }

    /**
     * Writes or replaces a file, in UTF-8. After any failure it is as it was before.
     *
     * @throws InvalidInputException if it cannot be written
     */
    public static void write(Path file, Content content) {
        try (var draft = Draft.of(file)) {
            draft.fill(content);
            Files.move(draft.path, draft.target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /**
     * Finds a bad path before a long solve. It leaves nothing behind, and an existing file as it is.
     *
     * @throws InvalidInputException if its folder is missing or closed, or it is not an ordinary, writable file
     */
    public static void requireWritable(Path file) {
        try (var draft = Draft.of(file)) {
            draft.fill(out -> {});
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static InvalidInputException failure(Path file, IOException cause) {
        return new InvalidInputException(
                "Cannot write " + file + " (" + cause
                        + "). Check its name, its folder's permissions and the free space.",
                cause);
    }

    private record Draft(Path path, Path target) implements AutoCloseable {
        static Draft of(Path file) throws IOException {
            Path target = exists(file) ? existing(file) : file.toAbsolutePath();
            Path folder = target.getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                throw refusal(file, "there is no folder " + folder + ". Create it, or name another.");
            }
            return new Draft(folder.resolve(".ies-" + UUID.randomUUID() + ".tmp"), target);
        }

        /** Unlike {@code Files.exists}, throws for a name that the file system cannot hold. */
        private static boolean exists(Path file) throws IOException {
            try {
                file.getFileSystem().provider().checkAccess(file);
                return true;
            } catch (NoSuchFileException e) {
                return Files.isSymbolicLink(file);
            }
        }

        /** Follows links, so that the file behind a link is replaced and the link stays. */
        private static Path existing(Path file) throws IOException {
            if (Files.isDirectory(file)) {
                throw refusal(file, "it is a folder. Name a file in it.");
            }
            if (!Files.isRegularFile(file)) {
                throw refusal(file, "it is a device, a pipe or a broken link. Name an ordinary file.");
            }
            if (!Files.isWritable(file)) {
                throw refusal(file, "it is read-only. Allow writing, or name another file.");
            }
            return file.toRealPath();
        }

        private static InvalidInputException refusal(Path file, String reason) {
            return new InvalidInputException("Cannot write " + file + ": " + reason);
        }

        void fill(Content content) throws IOException {
            // A Ctrl-C that ended the solve leaves the interrupt flag set, which would close the channel at once.
            boolean interrupted = Thread.interrupted();
            try (var channel = FileChannel.open(path, CREATE_NEW, WRITE);
                    var out = new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8))) {
                keepPermissions();
                content.writeTo(out);
                out.flush();
                channel.force(true);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }

        private void keepPermissions() throws IOException {
            var view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
            if (view != null && Files.exists(target)) {
                view.setPermissions(Files.getPosixFilePermissions(target));
            }
        }

        @Override
        public void close() throws IOException {
            Files.deleteIfExists(path);
        }
    }
}
