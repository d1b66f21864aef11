package org.countwise.shared.trial;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Picks the entries at given positions out of arrays and columns. */
public final class Subsets {
    private Subsets() {}

    /** Returns the positions below {@code size} that pass a test, in order. It is a loop, not a stream, because every fit calls it. */
    public static int[] where(int size, IntPredicate test) {
        int[] found = new int[size];
        int length = 0;
        for (int i = 0; i < size; i++) {
            found[length] = i;
            length += test.test(i) ? 1 : 0;
        }
        return Arrays.copyOf(found, length);
    }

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

    /** Picks some participants' values out of a column. A categorical column keeps all its levels, even those that no longer occur. */
    static Column of(Column column, int[] positions) {
        Column picked = column.values() != null
                ? Column.numeric(column.name(), of(column.values(), positions))
                : Column.categorical(
                        column.name(), requireNonNull(column.levels()), of(requireNonNull(column.codes()), positions));
        return picked.withByArm(column.byArm());
    }
}
