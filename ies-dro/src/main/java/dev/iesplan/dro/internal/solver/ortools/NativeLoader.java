package dev.iesplan.dro.internal.solver.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.Platform;
import dev.iesplan.dro.error.SolverException;
import dev.iesplan.dro.internal.run.Deadline;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Loads OR-Tools' native libraries, once. That happens on a thread of its own, which no caller's interrupt can leave
 * half done, and a failure is kept, so that nothing is unpacked twice.
 */
final class NativeLoader {
    private static final String LIBRARY = "jniortools";
    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(2);

    // Not a daemon: a process that ends while a library initializes itself may crash.
    private static final CompletableFuture<List<Path>> LOADED =
            CompletableFuture.supplyAsync(Loading::load, work -> new Thread(work, "ies-dro-natives").start());

    private NativeLoader() {}

    /** Returns the files that were loaded, or none if the libraries came from elsewhere. */
    static List<Path> await(Deadline deadline) {
        // An interrupt that is not meant to end this wait would make parking spin, so the wait is then a plain one.
        while (!LOADED.isDone() && !Thread.currentThread().isInterrupted()) {
            deadline.check();
            LockSupport.parkNanos(POLL);
        }
        deadline.check();
        try {
            return LOADED.join();
        } catch (CompletionException e) {
            throw new SolverException(
                    "OR-Tools' native library did not load on " + System.getProperty("os.name") + " "
                            + System.getProperty("os.arch") + ". Its jar for this platform (ortools-"
                            + Platform.RESOURCE_PREFIX
                            + ") must be on the class path, and java.io.tmpdir (" + System.getProperty("java.io.tmpdir")
                            + ") must allow writing and executing files. Or unpack that jar yourself, and name the"
                            + " folder with its libraries in java.library.path.",
                    e.getCause());
        }
    }

    /** A class of its own, so that its thread does not wait for the one that initializes the loader. */
    private static final class Loading {
        static List<Path> load() {
            if (isLinked()) {
                return List.of();
            }
            // A library serves the class loader that loads it, so OR-Tools in another one must load its own.
            if (MPSolver.class.getClassLoader() != Loading.class.getClassLoader()) {
                Loader.loadNativeLibraries();
                MPSolver.infinity();
                return List.of();
            }
            try {
                System.loadLibrary(LIBRARY);
                return List.of();
            } catch (UnsatisfiedLinkError notInstalled) {
                return loadBundled();
            }
        }

        private static boolean isLinked() {
            try {
                return MPSolver.infinity() > 0;
            } catch (UnsatisfiedLinkError notYet) {
                return false;
            }
        }

        private static List<Path> loadBundled() {
            var bundle = new NativeBundle(
                    Objects.requireNonNullElseGet(MPSolver.class.getClassLoader(), ClassLoader::getSystemClassLoader),
                    "ortools-" + Platform.RESOURCE_PREFIX + "/",
                    System.mapLibraryName(LIBRARY));
            var cache = new NativeCache(Path.of(System.getProperty("java.io.tmpdir")), bundle);
            try {
                try {
                    return link(cache.shared());
                } catch (UnsatisfiedLinkError e) {
                    // The JVM gives a file to one class loader only, as when an application is deployed again.
                    if (!String.valueOf(e.getMessage()).contains("another classloader")) {
                        throw e;
                    }
                    return link(cache.temporary());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Windows does not look for what a library needs in that library's folder. */
        private static List<Path> link(List<Path> files) {
            files.subList(Platform.isWindows() ? 0 : files.size() - 1, files.size())
                    .forEach(file -> System.load(file.toString()));
            return files;
        }

        private Loading() {}
    }
}
