package org.countwise.statistics.math;

/** The logarithm of a sum of exponentials, computed without overflow. */
public final class LogSumExp {
    private LogSumExp() {}

    public static double of(double[] logs) {
        double top = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            top = Math.max(top, log);
        }
        double sum = 0;
        for (double log : logs) {
            sum += Elementary.exp(log - top);
        }
        return top + Elementary.log(sum);
    }
}
