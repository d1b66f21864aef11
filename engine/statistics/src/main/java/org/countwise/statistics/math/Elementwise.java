package org.countwise.statistics.math;

/** Loops over the first {@code size} participants, each small enough for the compiler to vectorise. */
public final class Elementwise {
    private Elementwise() {}

    public static void add(double[] values, double[] into, int size) {
        for (int i = 0; i < size; i++) {
            into[i] += values[i];
        }
    }

    public static void addMultiple(double[] values, double multiple, double[] into, int size) {
        for (int i = 0; i < size; i++) {
            into[i] += values[i] * multiple;
        }
    }

    public static void multiply(double[] values, double[] factors, double[] into, int size) {
        for (int i = 0; i < size; i++) {
            into[i] = values[i] * factors[i];
        }
    }

    /** It keeps four sums, in a fixed order, so that no addition waits for the last. */
    public static double dot(double[] x, double[] y, int size) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < size - 3; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < size; i++) {
            a += x[i] * y[i];
        }
        return (a + b) + (c + d);
    }

    public static void exp(double[] logs, double[] into, int size) {
        for (int i = 0; i < size; i++) {
            into[i] = Elementary.exp(logs[i]);
        }
    }
}
