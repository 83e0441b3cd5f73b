package dev.iesplan.dro.internal.solver.ortools;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of HiGHS's C interface that is used. Its integers have 32 bits. */
interface HighsApi extends Library {
    int ERROR = -1;
    int ROW_WISE = 2;
    int MINIMIZE = 1;

    int FEASIBLE_POINT = 2;
    int BASIC = 1;

    int OPTIMAL = 7;
    int INFEASIBLE = 8;
    int UNBOUNDED = 10;

    int SIMPLEX_INTERRUPT = 1;
    int INTERIOR_POINT_INTERRUPT = 2;
    int MIP_INTERRUPT = 6;

    /** Asked during a solve. It stops the solve by setting the first integer of {@code reply}. */
    interface Interrupt extends Callback {
        void invoke(int reason, Pointer message, Pointer progress, Pointer reply, Pointer userData);
    }

    Pointer create();

    void destroy(Pointer highs);

    int setBoolOptionValue(Pointer highs, String option, int value);

    int setIntOptionValue(Pointer highs, String option, int value);

    int setDoubleOptionValue(Pointer highs, String option, double value);

    int setStringOptionValue(Pointer highs, String option, String value);

    int setCallback(Pointer highs, Interrupt callback, Pointer userData);

    int startCallback(Pointer highs, int reason);

    int passMip(
            Pointer highs,
            int columns,
            int rows,
            int entries,
            int format,
            int sense,
            double offset,
            double[] cost,
            double[] columnLower,
            double[] columnUpper,
            double[] rowLower,
            double[] rowUpper,
            int[] start,
            int[] index,
            double[] value,
            int @Nullable [] integrality);

    int changeColsBoundsByRange(Pointer highs, int first, int last, double[] lower, double[] upper);

    int changeRowsBoundsByRange(Pointer highs, int first, int last, double[] lower, double[] upper);

    int changeColsCostByRange(Pointer highs, int first, int last, double[] cost);

    int changeObjectiveOffset(Pointer highs, double offset);

    int setBasis(Pointer highs, int[] columnStatus, int[] rowStatus);

    int getBasis(Pointer highs, int[] columnStatus, int[] rowStatus);

    int zeroAllClocks(Pointer highs);

    int run(Pointer highs);

    int getModelStatus(Pointer highs);

    int getIntInfoValue(Pointer highs, String name, int[] value);

    int getDoubleInfoValue(Pointer highs, String name, double[] value);

    int getSolution(
            Pointer highs,
            double[] values,
            double @Nullable [] reducedCosts,
            double @Nullable [] activities,
            double @Nullable [] duals);
}
