package org.countwise.statistics.estimand;

import org.countwise.shared.plan.Estimand;

/** Logistic regression of who responds. */
final class LogisticRegression implements Estimator {

    @Override
    public int[] analysed(Estimand estimand, GroupCounts data) {
        return Responders.of(estimand, data).analysed();
    }

    @Override
    public Fitted fit(Estimand estimand, GroupCounts data) {
        Responders responders = Responders.of(estimand, data);
        ModelMatrix terms = data.terms(responders.analysed(), data.design);
        return RegressionEstimates.of(
                data,
                terms,
                estimand,
                () -> Regression.maximumLikelihood(terms, new ResponseFamily.Binary(responders.responds()), false),
                arm -> responders.whyNoOdds(data, arm));
    }
}
