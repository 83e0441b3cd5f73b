package dev.iesplan.dro.internal.engine;

final class Stats {
    static int masterSolves;
}
