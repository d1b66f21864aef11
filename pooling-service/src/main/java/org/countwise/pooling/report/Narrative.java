package org.countwise.pooling.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.countwise.pooling.results.Results;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** The report's computed sentences: the answer, the methods and the limits. */
public final class Narrative {
    private Narrative() {}

    /** For each active arm, what the rules say at the last visit. */
    public static List<String> answer(Plan plan, List<String> arms, List<RubinSummary> summaries) {
        List<String> sentences = new ArrayList<>();
        for (int arm = 1; arm < arms.size() && !summaries.isEmpty(); arm++) {
            int last = arm * plan.visits().size() - 1;
            Function<RubinSummary, RubinSummary.Effect> effect =
                    summary -> summary.estimates().get(last);
            Comparator<RubinSummary> order =
                    Comparator.comparingDouble(summary -> effect.apply(summary).estimate());
            Function<RubinSummary, String> quote = summary -> {
                RubinSummary.Effect e = effect.apply(summary);
                return Numbers.brief(e.rateRatio()) + " ("
                        + Numbers.percent(plan.pooling().confidence()) + " CI " + Numbers.brief(e.rateRatioLower())
                        + " to " + Numbers.brief(e.rateRatioUpper()) + ") under " + summary.rule();
            };
            RubinSummary lowest = Collections.min(summaries, order);
            RubinSummary highest = Collections.max(summaries, order);
            sentences.add("At "
                    + (plan.visits().size() > 1
                            ? "the last visit (" + effect.apply(lowest).visit() + ")"
                            : Labels.named("visit", effect.apply(lowest).visit()))
                    + ", the rate ratio of " + Labels.named("arm", arms.get(arm)) + " to "
                    + Labels.named("arm", arms.get(0))
                    + (order.compare(lowest, highest) == 0
                            ? " is " + quote.apply(lowest) + (summaries.size() > 1 ? " and every other rule" : "")
                            : " runs from " + quote.apply(lowest) + " to " + quote.apply(highest))
                    + ". " + verdict(summaries, effect));
        }
        return sentences;
    }

    private static String verdict(List<RubinSummary> summaries, Function<RubinSummary, RubinSummary.Effect> effect) {
        Map<String, List<String>> rules = new LinkedHashMap<>();
        for (RubinSummary summary : summaries) {
            RubinSummary.Effect e = effect.apply(summary);
            String finding = !e.significant() ? "includes 1" : e.estimate() < 0 ? "lies below 1" : "lies above 1";
            rules.computeIfAbsent(finding, key -> new ArrayList<>()).add(summary.rule());
        }
        if (rules.size() == 1) {
            return "The interval " + rules.keySet().iterator().next()
                    + (summaries.size() > 1 ? " under every rule." : ".");
        }
        return "The conclusion depends on the rule: the interval "
                + rules.entrySet().stream()
                        .map(entry -> entry.getKey() + " under " + String.join(", ", entry.getValue()))
                        .collect(Collectors.joining(", but "))
                + ".";
    }

    static String methods(Results results) {
        Plan plan = results.plan();
        Trial trial = results.trial();
        FitSummary.Sampling sampling = results.fit().sampler();
        ImputationModel model = plan.imputationModel();
        List<String> covariates =
                trial.covariates().stream().map(Column::name).collect(Collectors.toCollection(ArrayList::new));
        if (plan.baseline() != null) {
            covariates.set(0, "the centred baseline log rate");
        }
        boolean keep = plan.trigger().recordedAfter() == Trigger.RecordedAfter.KEEP;
        return "Counts of " + Labels.count(trial.size(), "participant") + " at "
                + Labels.count(trial.visitCount(), "scheduled visit")
                + " were analysed by reference-based multiple imputation (Burger, Lesaffre and Martina). "
                + trigger(plan.trigger())
                + " Counts recorded from the trigger onward were left out of the imputation model's fit and "
                + (keep ? "kept in the completed data, where the imputations were conditioned on them." : "imputed.")
                + " The imputation model had negative binomial margins with a log link, a log-exposure offset, and an intercept, treatment effects and a dispersion for each visit"
                + (covariates.isEmpty()
                        ? ""
                        : ", with "
                                + (model.covariateEffects() == CovariateEffects.COMMON ? "common" : "visit-specific")
                                + " effects of " + String.join(", ", covariates))
                + (trial.visitCount() == 1
                        ? ""
                        : ", joined by a Gaussian copula with "
                                + (model.correlation() == Correlation.AR1
                                        ? "AR(1)"
                                        : model.correlation().key()) + " correlation")
                + ". Priors were normal with variance "
                + Numbers.exact(model.priors().coefficientVariance()) + " for coefficients and "
                + Numbers.exact(model.priors().logDispersionVariance())
                + " for log dispersions, and uniform for correlations. The posterior was sampled with randomized PIT augmentation by "
                + (sampling.method() == SamplerSpec.Method.AUTO
                        ? "Hamiltonian Monte Carlo"
                        : "the published Metropolis-within-Gibbs sampler")
                + ", in "
                + Labels.count(sampling.chains(), "chain") + " of " + Numbers.grouped(sampling.draws())
                + " draws after " + Numbers.grouped(sampling.warmup()) + " warmup iterations. From "
                + plan.imputations()
                + " equally spaced draws, one dataset each was completed under every rule, with shared random numbers and an exposure of "
                + plan.plannedExposure().text() + " for imputed counts. Each was analysed " + analysis(plan.analysis())
                + ". Log rate ratios were pooled by Rubin's rules"
                + (plan.pooling().degreesOfFreedom() == PoolingSpec.DegreesOfFreedom.RUBIN
                        ? ""
                        : " with Barnard–Rubin degrees of freedom")
                + ", with two-sided "
                + Numbers.percent(plan.pooling().confidence()) + " intervals and no adjustment for multiplicity.";
    }

    private static String trigger(Trigger trigger) {
        return switch (trigger.type()) {
            case DROPOUT -> "A participant's trigger was the visit after their last recorded count.";
            case FIRST_MISSING -> "A participant's trigger was their first visit without a count.";
            case VISIT -> "A participant's trigger was the visit named in the column " + trigger.column() + ".";
            case TIME ->
                "A participant's trigger was the first visit at or after the time in the column " + trigger.column()
                        + ".";
            case NONE -> "No participant had a trigger.";
        };
    }

    private static String analysis(AnalysisSpec spec) {
        String terms = "with treatment by visit, common covariate effects and one dispersion";
        return switch (spec.model()) {
            case NB_GLMM ->
                "by a negative binomial mixed model " + terms
                        + ", and a normal random intercept (Laplace approximation)";
            case NB_GLM ->
                "by negative binomial regression " + terms + ", treating visits as independent ("
                        + requireNonNull(spec.information()).key() + " information)";
            case NB_GEE -> "by negative binomial regression " + terms + ", and sandwich variances by participant";
            case EXTERNAL -> "outside Countwise";
        };
    }

    static List<String> limits(Plan plan) {
        List<String> limits = new ArrayList<>(
                List.of(
                        "The data cannot show what happened after the trigger. Each rule is an assumption, not an estimate.",
                        "Gaps before the trigger are taken to be missing at random, and the trigger to depend only on the retained counts and the covariates.",
                        "Imputations rest on the negative binomial margins and the Gaussian copula. Every rule keeps the fitted dispersions and correlations.",
                        "The intervals are conventional multiple-imputation intervals. They carry no guarantee of information anchoring."));
        if (plan.analysis().model() == AnalysisSpec.Model.NB_GLMM) {
            limits.add(
                    "The mixed model's rate ratios are conditional on its random intercept. It is a working model, and not the one that imputes.");
        } else if (plan.analysis().model() == AnalysisSpec.Model.NB_GLM) {
            limits.add(
                    "The analysis model's variances ignore the correlation between visits, and take one dispersion for all of them.");
        }
        return limits;
    }
}
