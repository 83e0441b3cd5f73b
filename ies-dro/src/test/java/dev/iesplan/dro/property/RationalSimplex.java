package dev.iesplan.dro.property;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/** The two-phase simplex method with Bland's rule on a dense tableau of fractions. It has no tolerance and no rounding. */
final class RationalSimplex {
    /** How a program ends. */
    enum End {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED
    }

    /** One row for each constraint, then the cost. Columns: the variables, an artificial one, the slacks, the limit. */
    private final BigFraction[][] tableau;

    private final int[] basis;
    private final int artificial;
    private final int last;
    private final End end;

    /** Minimizes cost · x over x ≥ 0. Each row holds coefficients, and last the most that their sum may be. */
    RationalSimplex(List<BigFraction[]> rows, BigFraction[] cost) {
        artificial = cost.length;
        last = artificial + 1 + rows.size();
        basis = new int[rows.size()];
        tableau = new BigFraction[rows.size() + 1][last + 1];
        Arrays.stream(tableau).forEach(row -> Arrays.fill(row, BigFraction.ZERO));
        for (int i = 0; i < basis.length; i++) {
            System.arraycopy(rows.get(i), 0, tableau[i], 0, artificial);
            basis[i] = artificial + 1 + i;
            tableau[i][basis[i]] = BigFraction.ONE;
            tableau[i][last] = rows.get(i)[artificial];
            tableau[i][artificial] = sign(tableau[i][last]) < 0 ? BigFraction.MINUS_ONE : BigFraction.ZERO;
        }
        end = !becomesFeasible() ? End.INFEASIBLE : minimize(cost) ? End.OPTIMAL : End.UNBOUNDED;
    }

    End end() {
        return end;
    }

    BigFraction value(int variable) {
        int row = rowOf(variable);
        return row < 0 ? BigFraction.ZERO : tableau[row][last];
    }

    static int sign(BigFraction number) {
        return number.getNumerator().signum();
    }

    private boolean becomesFeasible() {
        int worst = IntStream.range(0, basis.length)
                .boxed()
                .min(Comparator.comparing(i -> tableau[i][last]))
                .orElse(-1);
        if (worst >= 0 && sign(tableau[worst][last]) < 0) {
            pivot(worst, artificial);
            var cost = new BigFraction[artificial + 1];
            Arrays.setAll(cost, j -> j == artificial ? BigFraction.ONE : BigFraction.ZERO);
            minimize(cost);
        }
        if (sign(value(artificial)) > 0) {
            return false;
        }
        int row = rowOf(artificial);
        if (row >= 0) {
            pivot(
                    row,
                    IntStream.range(0, last)
                            .filter(j -> j != artificial && sign(tableau[row][j]) != 0)
                            .findFirst()
                            .orElseThrow());
        }
        Arrays.stream(tableau).forEach(each -> each[artificial] = BigFraction.ZERO);
        return true;
    }

    /** Returns whether there is a least cost. */
    private boolean minimize(BigFraction[] cost) {
        BigFraction[] reduced = tableau[basis.length];
        Arrays.setAll(reduced, j -> j < cost.length ? cost[j] : BigFraction.ZERO);
        for (int i = 0; i < basis.length; i++) {
            eliminate(reduced, tableau[i], basis[i]);
        }
        while (true) {
            int entering = IntStream.range(0, last)
                    .filter(j -> sign(reduced[j]) < 0)
                    .findFirst()
                    .orElse(-1);
            if (entering < 0) {
                return true;
            }
            Optional<Integer> leaving = IntStream.range(0, basis.length)
                    .filter(i -> sign(tableau[i][entering]) > 0)
                    .boxed()
                    .min(Comparator.<Integer, BigFraction>comparing(i -> tableau[i][last].divide(tableau[i][entering]))
                            .thenComparing(i -> basis[i]));
            if (leaving.isEmpty()) {
                return false;
            }
            pivot(leaving.get(), entering);
        }
    }

    private void pivot(int row, int column) {
        BigFraction pivot = tableau[row][column];
        Arrays.setAll(tableau[row], j -> sign(tableau[row][j]) == 0 ? BigFraction.ZERO : tableau[row][j].divide(pivot));
        for (int i = 0; i < tableau.length; i++) {
            if (i != row) {
                eliminate(tableau[i], tableau[row], column);
            }
        }
        basis[row] = column;
    }

    private static void eliminate(BigFraction[] row, BigFraction[] by, int column) {
        BigFraction factor = row[column];
        for (int j = 0; sign(factor) != 0 && j < row.length; j++) {
            if (sign(by[j]) != 0) {
                // One reduction, where the library's own operations would make three.
                BigInteger below = factor.getDenominator().multiply(by[j].getDenominator());
                BigInteger above = factor.getNumerator().multiply(by[j].getNumerator());
                row[j] = new BigFraction(
                        row[j].getNumerator().multiply(below).subtract(above.multiply(row[j].getDenominator())),
                        row[j].getDenominator().multiply(below));
            }
        }
    }

    private int rowOf(int variable) {
        return IntStream.range(0, basis.length)
                .filter(i -> basis[i] == variable)
                .findFirst()
                .orElse(-1);
    }
}
