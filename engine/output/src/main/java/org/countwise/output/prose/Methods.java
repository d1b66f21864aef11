package org.countwise.output.prose;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.Sampling;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** The methods paragraph, and the limits of what was done. */
public final class Methods {
    private static final Prose WORDS = new Prose("methods");

    private Methods() {}

    public static String paragraph(FittedModel fit) {
        Plan plan = fit.plan();
        Trigger trigger = plan.input().trigger();
        return WORDS.say(
                "paragraph",
                "participants",
                Labels.count(fit.trial().size(), "participant"),
                "visits",
                Labels.count(fit.trial().visitCount(), "scheduled visit"),
                "trigger",
                trigger(plan),
                "later",
                WORDS.say("later." + trigger.recordedAfter().key()),
                "model",
                model(plan, fit.trial()),
                "sampler",
                sampler(fit.sampler()),
                "imputations",
                plan.imputations(),
                "exposure",
                plan.input().plannedExposure().text(),
                "analysis",
                analysis(plan.analysis()),
                "barnardRubin",
                plan.pooling().degreesOfFreedom() == PoolingSpec.DegreesOfFreedom.BARNARD_RUBIN,
                "level",
                Numbers.percent(plan.pooling().confidence()));
    }

    /** How each participant's trigger was found. */
    public static String trigger(Plan plan) {
        Trigger trigger = plan.input().trigger();
        return WORDS.say("trigger." + trigger.type().key(), "column", requireNonNullElse(trigger.column(), ""))
                + (!trigger.completesPeriods()
                        ? ""
                        : " "
                                + WORDS.say(
                                        "partial",
                                        "share",
                                        trigger.completeAbove() == 1 ? "" : Numbers.percent(trigger.completeAbove())));
    }

    /** The primary estimand, and how the estimands were pooled. */
    public static String estimands(Results results, Estimand primary) {
        Plan plan = results.plan();
        PoolingSpec.Bootstrap bootstrap = requireNonNullElse(plan.pooling().bootstrap(), PoolingSpec.Bootstrap.DEFAULT);
        EstimandText text = new EstimandText(results, primary);
        return WORDS.say("estimands", "summary", text.summary(), "method", text.method())
                + plan.pooling().variance().stream()
                        .map(method -> " "
                                + WORDS.say(
                                        "variance." + method.key(),
                                        "samples",
                                        Numbers.grouped(bootstrap.samples()),
                                        "imputations",
                                        bootstrap.imputations(),
                                        "strata",
                                        String.join(", ", bootstrap.strata())))
                        .collect(Collectors.joining());
    }

    private static String model(Plan plan, Trial trial) {
        ImputationModel model = plan.imputationModel();
        List<String> covariates =
                new ArrayList<>(trial.covariates().stream().map(Column::name).toList());
        if (plan.input().baseline() != null) {
            covariates.set(0, WORDS.say("baseline", "odds", model.margin() == MarginFamily.BETA_BINOMIAL));
        }
        return WORDS.say(
                "model",
                "margins",
                WORDS.say("margin." + model.margin().key()),
                "inflated",
                model.margin() == MarginFamily.ZERO_INFLATED,
                "commonEffects",
                model.treatmentEffects() == ImputationModel.Sharing.COMMON,
                "commonDispersion",
                model.dispersion() == ImputationModel.Sharing.COMMON,
                "covariates",
                String.join(", ", covariates),
                "effects",
                WORDS.say("effects." + model.covariateEffects().key()),
                "correlation",
                trial.visitCount() == 1
                        ? ""
                        : WORDS.say("correlation." + model.correlation().key()),
                "coefficientVariance",
                Numbers.exact(model.priors().coefficientVariance()),
                "logDispersionVariance",
                Numbers.exact(model.priors().logDispersionVariance()));
    }

    private static String sampler(Sampling sampling) {
        return WORDS.say(
                "sampler",
                "method",
                WORDS.say("sampler." + sampling.method().key()),
                "chains",
                Labels.count(sampling.chains(), "chain"),
                "draws",
                Numbers.grouped(sampling.draws()),
                "warmup",
                Numbers.grouped(sampling.warmup()));
    }

    private static String analysis(AnalysisSpec spec) {
        return WORDS.say(
                "analysis." + spec.model().key(),
                "terms",
                WORDS.say("terms"),
                "information",
                spec.information() == null ? "" : spec.information().key());
    }

    public static List<String> limits(Plan plan) {
        return Stream.of(
                        "assumption",
                        "gaps",
                        "model",
                        "intervals",
                        plan.analysis().model().key())
                .map(name -> "limit." + name)
                .filter(WORDS::has)
                .map(WORDS::say)
                .toList();
    }

    /** What a model check's statistic is. */
    public static String statistic(ModelChecks.Kind kind) {
        return WORDS.say("statistic." + kind.key());
    }
}
