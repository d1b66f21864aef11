package org.countwise.statistics.estimand;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.survival.CompletedEvents;
import org.countwise.statistics.survival.History;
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
    final int armsPerLevel;
    private final ModelMatrix whole;
    private final int[] counts;
    private final CompletedEvents events;
    final AnalysisSpec analysis;
    private @Nullable VisitModel visitModel;

    GroupCounts(Group group, int[] counts, int imputation, RecordedFits starts) {
        events = new CompletedEvents(group.trial(), counts, imputation, i -> group.members()[i]);
        this.starts = starts;
        this.counts = counts;
        whole = group.terms();
        trial = group.trial();
        design = group.design();
        analysis = group.analysis();
        armsPerLevel = group.armsPerLevel();
    }

    /** A participant's count over its exposure at one visit; NaN when they have none. */
    double rate(int participant, int visit) {
        int cell = trial.cell(participant, visit);
        return counts[cell] < 0 ? Double.NaN : counts[cell] / trial.exposure()[cell];
    }

    /** Each participant's stratum, numbered from 0. All are in stratum 0 when the estimand has no strata. */
    int[] strata(Estimand estimand) {
        List<Column> columns = estimand.strata().stream()
                .map(name -> trial.column(name).orElseThrow())
                .toList();
        Map<List<String>, Integer> numbers = new HashMap<>();
        int[] strata = new int[trial.size()];
        for (int i = 0; i < strata.length && !columns.isEmpty(); i++) {
            int participant = i;
            strata[i] = numbers.computeIfAbsent(
                    columns.stream().map(column -> column.text(participant)).toList(), key -> numbers.size());
        }
        return strata;
    }

    /** True when the estimand's first covariate is the baseline, to be made from R0. */
    boolean hasBaselineTerm(Estimand estimand) {
        return trial.baseline() != null && estimand.adjustsForBaselineRate();
    }

    /** The estimand's covariates. Where they include the baseline, its column holds these values of each participant's. */
    Design covariates(Estimand estimand, IntToDoubleFunction baselineTerm) {
        if (!hasBaselineTerm(estimand)) {
            return design;
        }
        double[] values =
                IntStream.range(0, trial.size()).mapToDouble(baselineTerm).toArray();
        Design changed = new Design(
                design.names(),
                design.values().clone(),
                design.centre().clone(),
                design.scale().clone());
        for (int i = 0; i < values.length; i++) {
            changed.values()[i * design.columns()] = values[i];
        }
        double sd = Math.sqrt(Sums.variance(values));
        changed.centre()[0] = Sums.mean(values);
        changed.scale()[0] = sd > 0 ? sd : 1;
        return changed;
    }

    /** The reason why an arm in which nobody is analysed has no estimate. */
    String nobodyIn(int arm) {
        return "nobody in " + arm(arm) + " is analysed";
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
            if (estimand.deathStrategy() == Estimand.DeathStrategy.EVENT
                    && Arrays.binarySearch(visits, trial.visitOfFollowedDeath(i, counts)) >= 0) {
                totals.count[i]++;
            }
        }
        return totals;
    }

    /** Each participant's time at risk and events within the estimand's visits. The trial must have its events' times. */
    List<History> histories(Estimand estimand) {
        return events.histories(visitsOf(estimand), estimand.deathStrategy() == Estimand.DeathStrategy.EVENT);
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
