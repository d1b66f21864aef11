package org.countwise.statistics.estimand;

/**
 * The differences x − y between all pairs from two sorted samples, by rank, without listing them. One pass over the samples counts
 * the differences up to any threshold, and bisecting the threshold's 64 bits finds a rank in at most 64 passes.
 */
record OrderedDifferences(double[] x, double[] y) {
    /** The difference of this rank, from 1 for the smallest. */
    double at(long rank) {
        double low = x[0] - y[y.length - 1];
        double high = x[x.length - 1] - y[0];
        while (low < high) {
            double threshold = middle(low, high);
            long atMost = 0;
            // The bracket closes on differences that exist, which takes far fewer passes.
            double below = low;
            double above = high;
            int first = 0;
            for (double value : x) {
                while (first < y.length && value - y[first] > threshold) {
                    first++;
                }
                atMost += y.length - first;
                if (first < y.length && value - y[first] > below) {
                    below = value - y[first];
                }
                if (first > 0 && value - y[first - 1] < above) {
                    above = value - y[first - 1];
                }
            }
            if (atMost >= rank) {
                high = below;
            } else {
                low = above;
            }
        }
        return low;
    }

    /** At least {@code low} and below {@code high}, with as many doubles on either side. */
    private static double middle(double low, double high) {
        return low < 0 && high > 0
                ? 0
                : high <= 0 ? Math.min(-between(-high, -low), Math.nextDown(high)) : between(low, high);
    }

    private static double between(double low, double high) {
        return Double.longBitsToDouble((Double.doubleToLongBits(low + 0.0) + Double.doubleToLongBits(high)) >>> 1);
    }
}
