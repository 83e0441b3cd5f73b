package dev.iesplan.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Optional;

/** Tells a file's encoding from its bytes. */
final class Encodings {
    private static final int SAMPLE = 4096;

    private Encodings() {}

    /** The encoding that a byte-order mark declares. */
    static Optional<Charset> marked(FileContent content) {
        if (content.startsWith(0xEF, 0xBB, 0xBF)) {
            return Optional.of(UTF_8);
        }
        if (content.startsWith(0xFF, 0xFE, 0, 0) || content.startsWith(0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (content.startsWith(0xFF, 0xFE)) {
            return Optional.of(UTF_16LE);
        }
        return content.startsWith(0xFE, 0xFF) ? Optional.of(UTF_16BE) : Optional.empty();
    }

    /** UTF-16 where every other byte is zero, or UTF-8 where all bytes obey its rules. */
    static Optional<Charset> unicode(byte[] bytes) {
        int length = Math.min(bytes.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > length / 4) {
            return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
        }
        return decodes(bytes, UTF_8) ? Optional.of(UTF_8) : Optional.empty();
    }

    /** Chinese text is runs of high bytes; in Western text most stand alone among ASCII letters. */
    static Charset codePage(byte[] bytes) {
        int high = 0;
        int alone = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] < 0) {
                high++;
                boolean paired = (i > 0 && bytes[i - 1] < 0) || (i + 1 < bytes.length && bytes[i + 1] < 0);
                alone += paired ? 0 : 1;
            }
        }
        Charset gbk = Charset.forName("GBK");
        return high >= 4 && alone <= high / 8 && decodes(bytes, gbk) ? gbk : Charset.forName("windows-1252");
    }

    static boolean decodes(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(SAMPLE);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
