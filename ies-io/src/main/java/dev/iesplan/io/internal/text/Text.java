package dev.iesplan.io.internal.text;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.message.Option;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file that is known to be text within the limits.
 *
 * @param content the bytes
 * @param encoding how they are decoded
 * @param guessed whether the encoding is a code page that the file does not declare
 */
public record Text(FileContent content, Charset encoding, boolean guessed) {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    /** Decodes by the file's mark, else by the given encoding, else by what the bytes look like. */
    public static Text of(FileContent content, @Nullable Charset given) {
        Optional<Charset> marked = Encodings.marked(content);
        if (marked.isEmpty() && given != null && !Encodings.decodes(content.bytes(), given)) {
            throw new InvalidInputException(
                    content.name() + " is not valid " + given + ". Correct " + Option.ENCODING + ", or leave it out.");
        }
        Text text = marked.or(() -> Optional.ofNullable(given))
                .or(() -> Encodings.unicode(content.bytes()))
                .map(known -> new Text(content, known, false))
                .orElseGet(() -> new Text(content, Encodings.codePage(content.bytes()), true));
        text.checkLines();
        return text;
    }

    /** Trims a cell or value, and turns full-width and other look-alike characters into plain ones. */
    public static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replace('\u2212', '-')
                        .replaceAll("\\p{Cf}", "")
                        .strip();
            }
        }
        return text.strip();
    }

    /** A fresh reader, past the byte-order mark. */
    public BufferedReader open() throws IOException {
        var reader = new BufferedReader(new InputStreamReader(content.stream(), encoding));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    /** Runs before any row is kept, so that a refusal is quick and takes no memory. */
    private void checkLines() {
        char[] buffer = new char[1 << 14];
        int line = 1;
        int length = 0;
        char previous = ' ';
        try (Reader reader = open()) {
            for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    char c = buffer[i];
                    if (c == 0) {
                        throw new InvalidInputException(content.name() + ", line " + line
                                + ": the file holds zero bytes, so it is damaged or not text. Save it again.");
                    }
                    if (c == '\r' || (c == '\n' && previous != '\r')) {
                        Limits.checkLine(content.name(), line++, length);
                        length = 0;
                    } else if (c != '\n') {
                        Limits.checkLine(content.name(), line, ++length);
                    }
                    previous = c;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
