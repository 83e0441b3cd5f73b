package dev.iesplan.examples.cli;

import java.io.IOException;
import java.io.Writer;

/** Passes text on, and knows whether there has been any. */
final class WatchedWriter extends Writer {
    private final Writer target;
    private boolean used;

    WatchedWriter(Writer target) {
        this.target = target;
    }

    boolean isUsed() {
        return used;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        used = true;
        target.write(text, offset, length);
    }

    @Override
    public void flush() throws IOException {
        target.flush();
    }

    @Override
    public void close() throws IOException {
        target.close();
    }
}
