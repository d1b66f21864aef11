package org.countwise.statistics.pool;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.ArmValue;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.Scale;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Turns one rule's analyses into its summary, key by key. An analysis that lacks any estimate is lost for all. */
public record Pooler(VarianceMethod method, Scale scale) {
    /** A rule fails when more than one analysis in this many is lost. */
    private static final int ONE_IN = 20;

    /** For the analyses that a plan asks for. */
    public static Pooler of(PoolingSpec spec, Trial trial) {
        return new Pooler(VarianceMethod.of(spec, trial), Scale.LOG);
    }

    /** The analyses must be in the order of their imputations, so that the sums are the same on every route. */
    public Summary pool(RuleId rule, List<Analysis> analyses) {
        List<Analysis> converged = analyses.stream().filter(Analysis::converged).toList();
        int lost = analyses.size() - converged.size();
        if ((long) lost * ONE_IN > analyses.size() || converged.size() < 2) {
            return Summary.failed(
                    rule,
                    lost,
                    lost + " of the " + analyses.size() + " analyses under rule " + Labels.quote(rule.text())
                            + " did not converge; a rule may lose at most 5%, and needs two. Try analysis.model nb-gee, or fewer covariates.");
        }
        return summary(rule, lost, converged, method::pool, meanImputedRates(analyses));
    }

    /** The summary of the one analysis of the observed counts. */
    public Summary observed(Analysis analysis) {
        return analysis.converged()
                ? summary(analysis.rule(), 0, List.of(analysis), method::single, null)
                : Summary.failed(
                        analysis.rule(), 1, "The analysis of the observed counts did not converge, and is left out.");
    }

    private Summary summary(
            RuleId rule,
            int lost,
            List<Analysis> analyses,
            Function<Replicates, PooledEstimate> combine,
            double @Nullable [] imputedRates) {
        Map<EstimateKey, List<Estimate>> byKey = new LinkedHashMap<>();
        for (Analysis analysis : analyses) {
            analysis.estimates()
                    .forEach(estimate -> byKey.computeIfAbsent(estimate.key(), key -> new ArrayList<>())
                            .add(estimate));
        }
        List<PooledEstimate> contrasts = new ArrayList<>();
        List<ArmValue> arms = new ArrayList<>();
        byKey.forEach((key, estimates) -> {
            if (key.contrast()) {
                contrasts.add(combine.apply(Replicates.of(estimates, scale)));
            } else if (!(rule instanceof RuleId.GridPoint)) {
                arms.add(new ArmValue(
                        key, combine.apply(Replicates.of(estimates, scale)).interval()));
            }
        });
        return new Summary(rule, lost, null, contrasts, arms, imputedRates);
    }

    private static double @Nullable [] meanImputedRates(List<Analysis> analyses) {
        double[] mean = null;
        for (Analysis analysis : analyses) {
            double[] rates = analysis.imputedRates();
            if (rates != null) {
                mean = mean == null ? new double[rates.length] : mean;
                for (int k = 0; k < mean.length; k++) {
                    mean[k] += rates[k] / analyses.size();
                }
            }
        }
        return mean;
    }
}
