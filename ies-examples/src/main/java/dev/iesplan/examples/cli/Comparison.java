package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.io.report.Section;
import java.util.List;

/** What a command that makes many plans has to show. Its sheets and sections are asked for only if a plan has a score. */
interface Comparison {
    String title();

    /** Says how to read the figures. */
    String explanation();

    /** Returns every trial. */
    Lineup lineup();

    List<Sheet> sheets();

    List<Section> sections();

    ObjectNode json();
}
