package dev.iesplan.io.report.internal.page;

import java.util.List;

/** One piece of a chapter. All of its text is plain text. */
public sealed interface Block
        permits Block.Paragraph, Block.Notice, Block.Bullets, Block.Tiles, Block.Pairs, Grid, Plot, DayPicker {

    /** Running text. */
    record Paragraph(String text) implements Block {}

    /** Text that must not be missed: reassuring if {@code good}, else a warning. */
    record Notice(String lead, String text, boolean good) implements Block {}

    /** A list under a caption. */
    record Bullets(String caption, List<String> items) implements Block {}

    /** A row of headline figures. */
    record Tiles(List<Tile> tiles) implements Block {}

    /** One headline figure. */
    record Tile(String label, String value, String detail) {}

    /** Named values under a caption; in small type and several columns if {@code dense}. */
    record Pairs(String caption, List<Pair> pairs, boolean dense) implements Block {}

    /** One named value. */
    record Pair(String name, String value) {
        /** Returns the value in the parts between which a line may break, so that it need not within a number. */
        public List<String> parts() {
            return List.of(value.split("(?<=,)", -1));
        }
    }
}
