package org.countwise.statistics.mmrm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fits a mixed model for repeated measures. It has a mean for each group and visit, a slope on the baseline at each visit,
 * and an effect of each covariate that is common to the visits.
 */
public final class Mmrm {
    private Mmrm() {}

    /**
     * The data of one fit. Participants with no response are left out.
     *
     * @param response participant by visit, with NaN where there is none
     * @param group each participant's group, from 0
     * @param slopeByVisit each participant's baseline, or null when the model has none
     * @param covariates participant by column; a participant's row is empty when the model has none
     */
    public record Data(
            double[][] response, int[] group, int groups, double @Nullable [] slopeByVisit, double[][] covariates) {
        public Data {
            int size = response.length;
            if (group.length != size
                    || covariates.length != size
                    || (slopeByVisit != null && slopeByVisit.length != size)) {
                throw new IllegalArgumentException(
                        "The responses, groups, baselines and covariates need one entry for each participant.");
            }
            for (int i = 0; i < size; i++) {
                if (response[i].length != response[0].length || covariates[i].length != covariates[0].length) {
                    throw new IllegalArgumentException("Every participant needs the same visits and covariates.");
                }
            }
            if (Arrays.stream(group).anyMatch(g -> g < 0 || g >= groups)) {
                throw new IllegalArgumentException("Each group must be from 0 to " + (groups - 1) + ".");
            }
        }
    }

    /** How the variance and the degrees of freedom allow for the estimation of the covariance. */
    public enum Df {
        SATTERTHWAITE,
        KENWARD_ROGER
    }

    /** A {@link Fit} or a {@link Failure}. */
    public sealed interface Outcome {}

    /** An {@link Estimate} or a {@link Failure}. */
    public sealed interface Combination {}

    /** A fitted model. */
    public sealed interface Fit extends Outcome permits FittedModel {
        /**
         * A weighted sum of least-squares means, which are taken at the analysed participants' mean baseline and covariates.
         *
         * @param weights group by visit
         */
        Combination combine(double[][] weights, Df method);
    }

    public record Estimate(double estimate, double variance, double df) implements Combination {}

    /** Why there is no answer, as the end of a sentence. It names a visit by its position, from 1. */
    public record Failure(String reason) implements Outcome, Combination {}

    public static Outcome fit(Data data) {
        try {
            return CovarianceSearch.fit(new Design(new Observations(data)));
        } catch (NoFitException e) {
            return e.failure();
        }
    }
}
