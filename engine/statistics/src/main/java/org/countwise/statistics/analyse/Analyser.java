package org.countwise.statistics.analyse;

import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;

/** Estimates all that a plan asks for from the datasets of one trial. Each analysis depends on its dataset alone. */
public final class Analyser {
    private final Trial trial;
    private final List<EstimandSummary> summaries;

    public Analyser(Trial trial, AnalysisSpec spec) {
        this.trial = trial;
        summaries = spec.external() ? List.of() : List.of(new VisitRateRatios(trial, spec));
    }

    public Analysis analyse(Dataset dataset) {
        return new Analysis(
                dataset.rule(),
                dataset.imputation(),
                estimate(dataset.counts()),
                dataset.rule() instanceof RuleId.Named ? imputedRates(dataset.counts()) : null);
    }

    /** The analysis of the counts that the trial has, with nothing imputed. */
    public Analysis observed() {
        return new Analysis(RuleId.OBSERVED, 0, estimate(trial.count()), null);
    }

    /** From one count for each cell. Negative ones are left out. */
    public List<Estimate> estimate(int[] counts) {
        List<Estimate> estimates = new ArrayList<>();
        summaries.forEach(summary -> estimates.addAll(summary.estimate(counts)));
        return estimates;
    }

    private double[] imputedRates(int[] counts) {
        int visits = trial.visitCount();
        double[] rates = new double[trial.arms().size() * visits];
        for (int cell = 0; cell < counts.length; cell++) {
            if (trial.count()[cell] == Trial.MISSING) {
                rates[trial.arm()[cell / visits] * visits + cell % visits] += counts[cell] / trial.exposure()[cell];
            }
        }
        return rates;
    }
}
