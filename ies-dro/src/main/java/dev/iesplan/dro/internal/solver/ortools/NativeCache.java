package dev.iesplan.dro.internal.solver.ortools;

import dev.iesplan.dro.internal.run.Log;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * Keeps a bundle's libraries as files, from one process to the next.
 *
 * <p>The folder must be the user's own and closed to all others, or it is not used. Every file appears whole or not at
 * all, and an index of checksums comes last. So processes need no lock, and a damaged cache is written again.
 */
final class NativeCache {
    private static final Log LOG = Log.of(NativeCache.class);
    private static final String PREFIX = "ies-plan-natives-";
    private static final String INDEX = "index";
    private static final String OWNER_ONLY = "rwx------";

    private final Path parent;
    private final NativeBundle bundle;

    NativeCache(Path parent, NativeBundle bundle) {
        this.parent = parent.toAbsolutePath();
        this.bundle = bundle;
    }

    /** Returns the libraries, each after those that it needs. */
    List<Path> shared() throws IOException {
        String fingerprint = bundle.fingerprint();
        UserPrincipal user = currentUser();
        Path folder = parent.resolve(PREFIX + user.getName().replaceAll("[^\\w.-]", "_") + "-" + fingerprint);
        if (!claim(folder, user)) {
            LOG.warn(
                    "{} is not this user's alone, so the solvers are unpacked afresh. Delete it to have them cached.",
                    folder);
            return temporary();
        }
        Optional<List<Path>> cached = intact(folder);
        return cached.isPresent() ? cached.get() : unpack(folder);
    }

    /** The same, in a new folder that is deleted when the process ends. */
    List<Path> temporary() throws IOException {
        Path folder = Files.createTempDirectory(parent, PREFIX);
        folder.toFile().deleteOnExit();
        folder.resolve(INDEX).toFile().deleteOnExit();
        List<Path> files = unpack(folder);
        files.forEach(file -> file.toFile().deleteOnExit());
        return files;
    }

    /** The property user.name can be set at will, and is "?" in many containers. */
    private UserPrincipal currentUser() throws IOException {
        Path probe = Files.createTempFile(parent, PREFIX, null);
        try {
            return Files.getOwner(probe);
        } finally {
            Files.delete(probe);
        }
    }

    private static boolean claim(Path folder, UserPrincipal user) throws IOException {
        boolean isPosix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
        try {
            if (isPosix) {
                Files.createDirectory(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(OWNER_ONLY)));
            } else {
                Files.createDirectory(folder);
            }
        } catch (FileAlreadyExistsException e) {
            LOG.debug("{} exists", folder);
        }
        return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(user)
                && (!isPosix
                        || PosixFilePermissions.toString(Files.getPosixFilePermissions(folder))
                                .equals(OWNER_ONLY));
    }

    private Optional<List<Path>> intact(Path folder) throws IOException {
        var files = new ArrayList<Path>();
        var buffer = ByteBuffer.allocateDirect(1 << 18);
        try {
            for (String line : Files.readAllLines(folder.resolve(INDEX), StandardCharsets.ISO_8859_1)) {
                Path file = folder.resolve(line.substring(line.indexOf(' ') + 1).replace('\0', '_'));
                if (!Files.isRegularFile(file) || !line.equals(entry(file, buffer))) {
                    return Optional.empty();
                }
                files.add(file);
            }
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
        return Optional.of(List.copyOf(files)).filter(all -> all.contains(folder.resolve(bundle.root())));
    }

    private List<Path> unpack(Path folder) throws IOException {
        var files = new ArrayList<Path>();
        unpack(bundle.root(), folder, new HashSet<>(), files);
        var buffer = ByteBuffer.allocateDirect(1 << 18);
        var index = new ArrayList<String>();
        for (Path file : files) {
            index.add(entry(file, buffer));
        }
        Path draft = draft(folder);
        publish(Files.write(draft, index), folder.resolve(INDEX));
        return List.copyOf(files);
    }

    private void unpack(String name, Path folder, Set<String> begun, List<Path> done) throws IOException {
        if (!begun.add(name)) {
            return;
        }
        Path draft = draft(folder);
        List<String> needed;
        try (OutputStream out = Files.newOutputStream(draft)) {
            needed = bundle.copy(name, out);
        }
        publish(draft, folder.resolve(name));
        for (String other : needed) {
            unpack(other, folder, begun, done);
        }
        done.add(folder.resolve(name));
    }

    private static Path draft(Path folder) throws IOException {
        Path draft = Files.createTempFile(folder, "draft", null);
        draft.toFile().deleteOnExit();
        return draft;
    }

    /** A file that is right stays, since another process may have it loaded. */
    private static void publish(Path draft, Path file) throws IOException {
        if (Files.isRegularFile(file) && Files.mismatch(draft, file) < 0) {
            Files.delete(draft);
        } else {
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private static String entry(Path file, ByteBuffer buffer) throws IOException {
        var checksum = new CRC32();
        try (FileChannel channel = FileChannel.open(file)) {
            while (channel.read(buffer.clear()) >= 0) {
                checksum.update(buffer.flip());
            }
        }
        return checksum.getValue() + " " + file.getFileName();
    }
}
