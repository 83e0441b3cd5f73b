package dev.iesplan.io.read;

import dev.iesplan.io.internal.message.Notes;
import java.util.List;

/** Adds the notes on one subject to the list that one reading shares. */
record NoteLog(List<Note> all, String subject) implements Notes {
    private void add(Note.Kind kind, long count, String text) {
        if (count > 0) {
            all.add(new Note(kind, subject, count, text));
        }
    }

    @Override
    public void assumed(long count, String text) {
        add(Note.Kind.ASSUMED, count, text);
    }

    @Override
    public void converted(long count, String text) {
        add(Note.Kind.CONVERTED, count, text);
    }

    @Override
    public void moved(long count, String text) {
        add(Note.Kind.MOVED, count, text);
    }

    @Override
    public void repaired(long count, String text) {
        add(Note.Kind.REPAIRED, count, text);
    }

    @Override
    public void skipped(long count, String text) {
        add(Note.Kind.SKIPPED, count, text);
    }

    @Override
    public void dropped(long count, String text) {
        add(Note.Kind.DROPPED, count, text);
    }

    @Override
    public void doubted(long count, String text) {
        add(Note.Kind.DOUBTED, count, text);
    }
}
