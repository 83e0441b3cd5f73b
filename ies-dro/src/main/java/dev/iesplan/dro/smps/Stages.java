package dev.iesplan.dro.smps;

import java.util.BitSet;

/** The core's rows and columns that belong to the second period. */
record Stages(BitSet recourseRows, BitSet recourseColumns) {}
