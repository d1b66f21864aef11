package org.countwise.statistics.check;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.impute.RuleMargins;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.sampler.Posterior;
import org.countwise.statistics.sampler.Resampler;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;

/** Looks for signs that a fitted model's results are unreliable: wild imputations, dispersions that differ by visit, and irregular bootstrap samples. */
final class CautionChecks {
    /** An imputed count is wild beyond this many times the largest that was recorded. */
    private static final int WILD = 10;

    /** A warning needs a wild count in this share of the datasets. Unlike a maximum, a share does not grow with the number of imputations. */
    private static final double WILD_SHARE = 0.02;

    private static final int MOST_RULES = 4;
    private static final int MOST_DRAWS = 100;

    /** A warning needs dispersions that differ by DISPERSION_RATIO, and a sandwich standard error that is ERROR_RATIO times the model's. */
    private static final double DISPERSION_RATIO = 3;

    private static final double ERROR_RATIO = 1.2;

    private CautionChecks() {}

    static WeakDataSigns of(Submission submission, Posterior posterior, Workers workers) {
        Plan plan = submission.plan();
        PoolingSpec.Bootstrap bootstrap = plan.pooling().bootstrap();
        return new WeakDataSigns(
                wildImputations(submission, posterior, workers),
                unequalDispersions(plan, submission.trial(), posterior),
                bootstrap == null
                        ? null
                        : new Resampler(submission.trial(), plan.fitSpec(), bootstrap)
                                .irregular(bootstrap.samples(), workers));
    }

    /** Looks under the plan's first rules that have no multiplier, since a multiplier is meant to raise the counts. */
    private static WeakDataSigns.@Nullable WildImputations wildImputations(
            Submission submission, Posterior posterior, Workers workers) {
        Trial trial = submission.trial();
        Plan plan = submission.plan();
        List<Rule> rules = plan.ruleSet().rules().stream()
                .filter(rule -> rule.rateMultiplier().isEmpty() && rule.nested().isEmpty())
                .limit(MOST_RULES)
                .toList();
        List<Draw> draws = posterior.selected().subList(0, Math.min(MOST_DRAWS, plan.imputations()));
        Imputer imputer = new Imputer(trial, plan.imputationModel(), plan.seed());
        int recorded = Arrays.stream(trial.asRecorded().count()).max().orElseThrow();
        for (Rule rule : rules.isEmpty() ? List.of(Rule.omega("omega 0", 0)) : rules) {
            RuleMargins margins = new RuleMargins(Scenario.of(rule), trial);
            // Each dataset's largest count, and its cell.
            List<int[]> wild =
                    workers
                            .map(
                                    draws.size(),
                                    m -> largest(imputer.from(draws.get(m))
                                            .apply(margins)
                                            .counts()))
                            .stream()
                            .filter(found -> found[0] > (long) WILD * recorded)
                            .toList();
            if (wild.size() >= WILD_SHARE * draws.size()) {
                int[] worst = Collections.max(wild, Comparator.comparingInt(found -> found[0]));
                return new WeakDataSigns.WildImputations(
                        rule.id().text(),
                        wild.size(),
                        draws.size(),
                        worst[0],
                        trial.participants().get(worst[1] / trial.visitCount()),
                        trial.visits().get(worst[1] % trial.visitCount()),
                        recorded);
            }
        }
        return null;
    }

    private static int[] largest(int[] counts) {
        int cell = 0;
        for (int at = 1; at < counts.length; at++) {
            cell = counts[at] > counts[cell] ? at : cell;
        }
        return new int[] {counts[cell], cell};
    }

    private static WeakDataSigns.@Nullable UnequalDispersions unequalDispersions(
            Plan plan, Trial trial, Posterior posterior) {
        ModelLayout layout = new ModelLayout(trial, plan.imputationModel());
        DoubleSummaryStatistics alpha = IntStream.range(0, trial.visitCount())
                .mapToDouble(j -> posterior.summary().get(layout.alpha(0, j)).median())
                .summaryStatistics();
        AnalysisSpec.Model model = plan.analysis().model();
        if (model == AnalysisSpec.Model.NB_GEE
                || model == AnalysisSpec.Model.EXTERNAL
                || alpha.getMax() < DISPERSION_RATIO * alpha.getMin()) {
            return null;
        }
        List<Estimate> own = new Analyser(trial, plan.analysis()).observed().contrasts(Estimand.BY_VISIT);
        List<Estimate> sandwich = new Analyser(trial, new AnalysisSpec(AnalysisSpec.Model.NB_GEE, null))
                .observed()
                .contrasts(Estimand.BY_VISIT);
        return IntStream.range(0, own.size())
                .mapToObj(k -> new WeakDataSigns.UnequalDispersions(
                        alpha.getMin(),
                        alpha.getMax(),
                        own.get(k).key().visit(),
                        Math.sqrt(sandwich.get(k).variance() / own.get(k).variance())))
                .filter(found -> found.errorRatio() > ERROR_RATIO)
                .max(Comparator.comparingDouble(WeakDataSigns.UnequalDispersions::errorRatio))
                .orElse(null);
    }
}
