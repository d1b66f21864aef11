package org.countwise.shared.fit;

import java.util.List;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Keyed;
import org.jspecify.annotations.Nullable;

/**
 * The checks of the imputation model.
 *
 * @param replicates how many trials were drawn from the posterior predictive distribution
 * @param marginalResiduals evenly spaced quantiles of the paper's randomized PIT residuals
 * @param conditionalResiduals evenly spaced quantiles of the residuals given each participant's earlier counts
 */
public record ModelChecks(
        int replicates, List<Check> checks, double[] marginalResiduals, double[] conditionalResiduals) {
    /** The scope of a check over every visit. */
    public static final String OVERALL = "overall";

    public enum Kind implements Keyed {
        UNIFORMITY,
        DISPERSION,
        ZEROS,
        OUTLIERS,
        CONDITIONAL_UNIFORMITY,
        RANK_CORRELATION,
        MIXED_MODEL_ZEROS
    }

    /** One check, made overall, at a visit or at a pair of visits. Its p-value is approximate. Only a rank correlation has an {@code expected} value. */
    public record Check(
            Kind check,
            String scope,
            double statistic,
            double pValue,
            @Nullable Double expected) {
        public Check(Kind check, String scope, double statistic, double pValue) {
            this(check, scope, statistic, pValue, null);
        }

        /** Creates a check whose statistic is the observed value over the mean of the simulated ones. Its p-value is twice the smaller tail share. */
        public static Check simulated(Kind check, String scope, double observed, double[] simulated) {
            int atMost = 0;
            int atLeast = 0;
            for (double value : simulated) {
                atMost += value <= observed ? 1 : 0;
                atLeast += value >= observed ? 1 : 0;
            }
            double mean = Sums.mean(simulated);
            return new Check(
                    check,
                    scope,
                    observed == mean ? 1 : observed / mean,
                    Math.min(1, 2.0 * Math.min(atMost, atLeast) / simulated.length));
        }
    }
}
