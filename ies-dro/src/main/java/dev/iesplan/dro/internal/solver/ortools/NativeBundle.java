package dev.iesplan.dro.internal.solver.ortools;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * A native library and those that it needs, as resources. They are read only as streams, since a fat or nested jar may
 * have no folder to list. Each library spells out the file names of those that it needs, which is how they are found.
 *
 * @param folder of the resources, with its closing slash
 * @param root the file name of the library that Java calls
 */
record NativeBundle(ClassLoader loader, String folder, String root) {
    private static final int CHUNK = 1 << 20;
    private static final int LONGEST_NAME = 256;

    /** Differs between builds of the library. */
    String fingerprint() throws IOException {
        try (InputStream in = open(root)) {
            byte[] bytes = in.readAllBytes();
            var checksum = new CRC32();
            checksum.update(bytes);
            return Integer.toHexString(bytes.length) + "-" + Long.toHexString(checksum.getValue());
        }
    }

    /** Copies one library, and returns the names of the others in the bundle that it mentions. */
    List<String> copy(String name, OutputStream out) throws IOException {
        String extension = root.substring(root.lastIndexOf('.'));
        Set<String> mentioned = new LinkedHashSet<>();
        try (InputStream in = open(name)) {
            String text = "";
            for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
                out.write(chunk);
                // The end of the last chunk is read again, for a name that lies across the two.
                text = text.substring(Math.max(0, text.length() - LONGEST_NAME))
                        + new String(chunk, StandardCharsets.ISO_8859_1);
                for (int at = text.indexOf(extension); at >= 0; at = text.indexOf(extension, at + 1)) {
                    mentioned.add(wordAround(text, at));
                }
            }
        }
        return mentioned.stream()
                .filter(other -> !other.equals(name) && loader.getResource(folder + other) != null)
                .toList();
    }

    private InputStream open(String name) throws IOException {
        InputStream in = loader.getResourceAsStream(folder + name);
        if (in == null) {
            throw new FileNotFoundException("The class path has no " + folder + name);
        }
        return in;
    }

    private static String wordAround(String text, int at) {
        int from = at;
        int to = at;
        while (from > 0 && isOfFileName(text.charAt(from - 1))) {
            from--;
        }
        while (to < text.length() && isOfFileName(text.charAt(to))) {
            to++;
        }
        return text.substring(from, to);
    }

    private static boolean isOfFileName(char sign) {
        return sign < 128 && (Character.isLetterOrDigit(sign) || "._-+".indexOf(sign) >= 0);
    }
}
