package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.linear.Range;
import java.util.List;

/**
 * All that it takes to write a scenario again exactly as it was, which is far less than keeping it.
 *
 * @param tight whether its ranges are as tight as they can be
 * @param hash of the program that came out
 */
public record ModelVersion(int scenario, boolean tight, List<Range> ranges, int hash) {}
