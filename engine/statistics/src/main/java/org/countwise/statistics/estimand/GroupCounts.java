package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNull;

import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** One dataset's counts in all participants or in one subgroup, as a trial of its own. Negative counts are left out. */
public final class GroupCounts {
    /** Each participant's Y and E: the sums of their counts and exposures over some visits. E is 0 where there are none. */
    record Totals(double[] count, double[] exposure) {
        double rate(int participant) {
            return count[participant] / exposure[participant];
        }

        int[] withCounts() {
            return Subsets.where(count.length, i -> exposure[i] > 0);
        }
    }

    final Trial trial;
    final Design design;
    final RecordedFits starts;
    private final ModelMatrix whole;
    private final int[] counts;
    final AnalysisSpec analysis;
    private @Nullable VisitModel visitModel;

    /** {@code whole} has the terms of all of the participants, under {@code design}. */
    GroupCounts(
            Trial trial, Design design, ModelMatrix whole, int[] counts, AnalysisSpec analysis, RecordedFits starts) {
        this.starts = starts;
        this.whole = whole;
        this.trial = trial;
        this.design = design;
        this.counts = counts;
        this.analysis = analysis;
    }

    int[] visitsOf(Estimand estimand) {
        return estimand.visitsIn(trial.visits());
    }

    Totals totals(Estimand estimand) {
        int[] visits = visitsOf(estimand);
        Totals totals = new Totals(new double[trial.size()], new double[trial.size()]);
        for (int i = 0; i < trial.size(); i++) {
            for (int j : visits) {
                int cell = trial.cell(i, j);
                if (counts[cell] >= 0) {
                    totals.count[i] += counts[cell];
                    totals.exposure[i] += trial.exposure()[cell];
                }
            }
        }
        return totals;
    }

    /** R0, the participant's rate at baseline. */
    double baselineRate(int participant) {
        return requireNonNull(trial.baseline()).rate(participant);
    }

    /** The regression's terms for some of the participants. */
    ModelMatrix terms(int[] analysed, Design covariates) {
        if (analysed.length == trial.size() && covariates.equals(design)) {
            return whole;
        }
        return ModelMatrix.of(
                trial.arms().size(),
                Subsets.of(trial.arm(), analysed),
                analysed.length == trial.size() ? covariates : covariates.rows(analysed));
    }

    /** An arm in a reason. */
    String arm(int arm) {
        return Labels.named("arm", trial.arms().get(arm));
    }

    /** The plan's analysis model, fitted once for all that ask. */
    VisitModel visitModel() {
        if (visitModel == null) {
            visitModel = new VisitModel(
                    trial, whole, counts, analysis, starts.visitModel().orElse(null));
        }
        return visitModel;
    }
}
