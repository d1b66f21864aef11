package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNull;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Estimand;

/**
 * {@code responder-odds-ratio} and {@code responder-difference}: logistic regression of R ≤ (1 − reduction / 100) R0. Under a
 * composite strategy, a trigger by the last of the visits decides a participant, whether or not they have counts. A period that was cut short is no such trigger.
 */
final class ResponderRegression implements Estimator {
    /** A fall of exactly the reduction counts, whatever rounding has done to the two rates. */
    private static final double ROUNDING = 1 + 1e-12;

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        GroupCounts.Totals totals = data.totals(estimand);
        int[] visits = data.visitsOf(estimand);
        IntPredicate failed = i -> estimand.triggered() != null
                && data.trial.trigger()[i] + (data.trial.wasCutShort(i) ? 1 : 0) <= visits[visits.length - 1];
        int[] analysed = IntStream.range(0, data.trial.size())
                .filter(failed.or(i -> totals.exposure()[i] > 0))
                .toArray();
        double share = 1 - requireNonNull(estimand.reduction()) / 100;
        boolean[] responds = new boolean[analysed.length];
        for (int k = 0; k < responds.length; k++) {
            int i = analysed[k];
            responds[k] = !failed.test(i)
                    && totals.count()[i]
                            <= (share == 0 ? 0 : share * data.baselineRate(i) * ROUNDING * totals.exposure()[i]);
        }
        ModelMatrix terms = data.terms(analysed, data.design);
        return RegressionEstimates.of(
                data,
                terms,
                estimand,
                () -> Regression.maximumLikelihood(terms, new ResponseFamily.Binary(responds), false),
                arm -> {
                    IntPredicate inArm = k -> terms.arm()[k] == arm;
                    if (IntStream.range(0, responds.length).filter(inArm).noneMatch(k -> responds[k])) {
                        return "nobody in " + data.arm(arm) + " responds";
                    }
                    return IntStream.range(0, responds.length).filter(inArm).allMatch(k -> responds[k])
                            ? "everybody in " + data.arm(arm) + " responds"
                            : null;
                });
    }
}
