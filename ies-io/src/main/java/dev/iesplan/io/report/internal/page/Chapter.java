package dev.iesplan.io.report.internal.page;

import java.util.List;

/** Blocks under a heading, which the page's contents link to. */
public record Chapter(String title, List<Block> blocks) {
    /** Copies the blocks. */
    public Chapter {
        blocks = List.copyOf(blocks);
    }
}
