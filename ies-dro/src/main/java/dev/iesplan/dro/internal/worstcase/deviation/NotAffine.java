package dev.iesplan.dro.internal.worstcase.deviation;

/** A program is not affine in its parameters, at a row or a column. At neither, it is the constant cost. */
final class NotAffine extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int row;
    final int column;

    NotAffine(int row, int column) {
        super(null, null, false, false);
        this.row = row;
        this.column = column;
    }
}
