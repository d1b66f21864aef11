package org.countwise.shared.trial;

import static java.util.Objects.requireNonNull;

/** The entries of a column at some positions. */
public final class Picks {
    private Picks() {}

    public static int[] of(int[] values, int[] positions) {
        int[] picked = new int[positions.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = values[positions[k]];
        }
        return picked;
    }

    public static double[] of(double[] values, int[] positions) {
        double[] picked = new double[positions.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = values[positions[k]];
        }
        return picked;
    }

    /** With all its levels, whether or not they are picked. */
    static Column of(Column column, int[] positions) {
        return column.values() != null
                ? Column.numeric(column.name(), of(column.values(), positions))
                : Column.categorical(
                        column.name(), requireNonNull(column.levels()), of(requireNonNull(column.codes()), positions));
    }
}
