package org.countwise.statistics.estimand;

/** Loops over the first {@code size} participants, each small enough for the compiler to vectorise. */
final class Elementwise {
    private Elementwise() {}

    static void add(double[] values, double[] into, int size) {
        for (int i = 0; i < size; i++) {
            into[i] += values[i];
        }
    }

    static void addMultiple(double[] values, double multiple, double[] into, int size) {
        for (int i = 0; i < size; i++) {
            into[i] += values[i] * multiple;
        }
    }

    static void multiply(double[] values, double[] factors, double[] into, int size) {
        for (int i = 0; i < size; i++) {
            into[i] = values[i] * factors[i];
        }
    }

    static void exp(double[] logs, double[] into, int size) {
        for (int i = 0; i < size; i++) {
            into[i] = Math.exp(logs[i]);
        }
    }
}
