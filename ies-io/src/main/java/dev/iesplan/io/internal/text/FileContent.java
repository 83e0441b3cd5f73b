package dev.iesplan.io.internal.text;

import dev.iesplan.dro.error.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** A file's bytes, within the limits, and unpacked if they were gzip. The file is opened once, so a pipe will do. */
public final class FileContent {
    private final String name;
    private final byte[] bytes;

    private FileContent(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** Reads a file. Its content decides how, never its extension. */
    public static FileContent of(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(name + " is a folder. Name a file in it.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            Limits.checkBytes(name, Files.size(file), "holds");
            var content = new FileContent(name, in.readNBytes(Limits.BYTES + 1));
            Limits.checkBytes(name, content.bytes.length, "holds");
            return content.startsWith(0x1F, 0x8B) ? content.gunzipped() : content;
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(name + " does not exist. Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(name + " cannot be read: permission is denied.", e);
        } catch (IOException e) {
            throw new InvalidInputException(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** Adds to a count the bytes that a stream unpacks to, keeping none of them, and refuses too many. */
    public static long countUnpacked(String name, InputStream in, long counted) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = counted;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            total += read;
            Limits.checkBytes(name, total, "unpacks to");
        }
        return total;
    }

    private FileContent gunzipped() {
        try (InputStream counting = new GZIPInputStream(stream());
                InputStream keeping = new GZIPInputStream(stream())) {
            byte[] unpacked = new byte[(int) countUnpacked(name, counting, 0)];
            keeping.readNBytes(unpacked, 0, unpacked.length);
            return new FileContent(name, unpacked);
        } catch (IOException e) {
            throw new InvalidInputException(name + " is a damaged or cut-off gzip file. Download it again.", e);
        }
    }

    /** The file as the user named it. */
    public String name() {
        return name;
    }

    /** The bytes themselves, which the caller must not change. */
    public byte[] bytes() {
        return bytes;
    }

    /** A fresh stream over the bytes. */
    public InputStream stream() {
        return new ByteArrayInputStream(bytes);
    }

    /** Whether the first bytes are these. */
    public boolean startsWith(int... signature) {
        for (int i = 0; i < signature.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != signature[i]) {
                return false;
            }
        }
        return true;
    }
}
