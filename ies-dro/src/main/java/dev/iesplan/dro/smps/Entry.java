package dev.iesplan.dro.smps;

/** The place of one number in the core problem. An index that does not apply is −1. */
record Entry(Role kind, int row, int column) {
    enum Role {
        COEFFICIENT,
        RIGHT_HAND_SIDE,
        RANGE,
        LOWER,
        UPPER
    }

    static Entry coefficient(int row, int column) {
        return new Entry(Role.COEFFICIENT, row, column);
    }

    static Entry rightHandSide(int row) {
        return new Entry(Role.RIGHT_HAND_SIDE, row, -1);
    }

    static Entry range(int row) {
        return new Entry(Role.RANGE, row, -1);
    }

    static Entry lower(int column) {
        return new Entry(Role.LOWER, -1, column);
    }

    static Entry upper(int column) {
        return new Entry(Role.UPPER, -1, column);
    }

    // A record's own hash code would collide for most places of a matrix, and differ from run to run.
    @Override
    public int hashCode() {
        return (row * 1_000_003 + column) * 7 + kind.name().length();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Entry entry && kind == entry.kind && row == entry.row && column == entry.column;
    }
}
