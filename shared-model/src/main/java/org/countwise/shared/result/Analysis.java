package org.countwise.shared.result;

import java.util.List;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.jspecify.annotations.Nullable;

/**
 * Everything that was estimated from one dataset. Every analysis under one rule has the same keys.
 *
 * @param estimates empty when the user analyses the datasets
 * @param imputedRates by arm and visit, the imputed cells' total count over their mean exposure; empty except under a named rule
 * @param failure why the dataset could not be made, which fails its rule
 */
public record Analysis(
        RuleId rule,
        int imputation,
        List<Estimate> estimates,
        double[] imputedRates,
        @Nullable String failure,
        List<Interaction> interactions) {

    public Analysis(
            RuleId rule, int imputation, List<Estimate> estimates, double[] imputedRates, @Nullable String failure) {
        this(rule, imputation, estimates, imputedRates, failure, List.of());
    }

    public Analysis(RuleId rule, int imputation, List<Estimate> estimates) {
        this(rule, imputation, estimates, new double[0], null);
    }

    /** Returns one estimand's comparisons of arms. */
    public List<Estimate> contrasts(Estimand estimand) {
        return estimates.stream()
                .filter(found -> found.key().isOf(estimand) && found.key().contrast())
                .toList();
    }
}
