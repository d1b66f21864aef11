package org.countwise.shared.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;

/** The mean of each column of a trial's design, and their covariances. They describe its participants without holding any one's data. */
public record CovariateMoments(List<String> names, double[] mean, double[][] covariance) {
    public static final CovariateMoments NONE = new CovariateMoments(List.of(), new double[0], new double[0][]);

    public static CovariateMoments of(Design design, int participants) {
        int columns = design.columns();
        double[] mean = new double[columns];
        Arrays.setAll(
                mean,
                k -> IntStream.range(0, participants)
                                .mapToDouble(i -> design.value(i, k))
                                .sum()
                        / participants);
        double[][] covariance = new double[columns][columns];
        for (int i = 0; i < participants; i++) {
            for (int k = 0; k < columns; k++) {
                for (int l = 0; l < columns; l++) {
                    covariance[k][l] += (design.value(i, k) - mean[k]) * (design.value(i, l) - mean[l]) / participants;
                }
            }
        }
        return new CovariateMoments(design.names(), mean, covariance);
    }

    /** The covariance over participants of two weighted sums of the columns. */
    public double covariance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> one[k] * Sums.dot(covariance[k], other))
                .sum();
    }
}
