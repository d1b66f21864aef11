package org.countwise.output.prose;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.SamplerRun;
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

/** The report's description of the methods, and of their limits. */
public final class Methods {

    private Methods() {}

    public static String paragraph(FittedModel fit) {
        Plan plan = fit.plan();
        Trigger trigger = plan.input().trigger();
        return Prose.METHODS
                .with("participants", Labels.count(fit.trial().size(), "participant"))
                .with("visits", Labels.count(fit.trial().visitCount(), "scheduled visit"))
                .with("trigger", trigger(plan))
                .with(
                        "later",
                        Prose.METHODS.say("later." + trigger.recordedAfter().key()))
                .with("model", model(plan, fit.trial()))
                .with("sampler", sampler(fit.sampler()))
                .with("imputations", plan.imputations())
                .with("exposure", plan.input().plannedExposure().text())
                .with("analysis", analysis(plan.analysis()))
                .with("barnardRubin", plan.pooling().degreesOfFreedom() == PoolingSpec.DegreesOfFreedom.BARNARD_RUBIN)
                .with("level", Numbers.percent(plan.pooling().confidence()))
                .say("paragraph");
    }

    /** Says how each participant's trigger was found. */
    public static String trigger(Plan plan) {
        Trigger trigger = plan.input().trigger();
        return Prose.METHODS
                        .with("column", requireNonNullElse(trigger.column(), ""))
                        .say("trigger." + trigger.type().key())
                + (!trigger.completesPeriods()
                        ? ""
                        : " "
                                + Prose.METHODS
                                        .with(
                                                "share",
                                                trigger.completeAbove() == 1
                                                        ? ""
                                                        : Numbers.percent(trigger.completeAbove()))
                                        .say("partial"));
    }

    /** Describes the primary estimand, and how the estimands were pooled. */
    public static String estimands(Results results, Estimand primary) {
        Plan plan = results.plan();
        PoolingSpec.Bootstrap bootstrap = requireNonNullElse(plan.pooling().bootstrap(), PoolingSpec.Bootstrap.DEFAULT);
        EstimandText text = new EstimandText(results, primary);
        return Prose.METHODS
                        .with("summary", text.summary())
                        .with("method", text.method())
                        .with("test", text.ownTest())
                        .say("estimands")
                + plan.pooling().variance().stream()
                        .map(method -> " "
                                + Prose.METHODS
                                        .with("samples", Numbers.grouped(bootstrap.samples()))
                                        .with("imputations", bootstrap.imputations())
                                        .with("strata", String.join(", ", bootstrap.strata()))
                                        .say("variance." + method.key()))
                        .collect(Collectors.joining());
    }

    private static String model(Plan plan, Trial trial) {
        ImputationModel model = plan.imputationModel();
        List<String> covariates =
                new ArrayList<>(trial.covariates().stream().map(Column::name).toList());
        if (plan.input().baseline() != null) {
            covariates.set(
                    0,
                    Prose.METHODS
                            .with("odds", model.margin().has(MarginFamily.Trait.OUT_OF_TRIALS))
                            .say("baseline"));
        }
        return Prose.METHODS
                .with("margins", Prose.METHODS.say("margin." + model.margin().key()))
                .with("inflated", model.margin().has(MarginFamily.Trait.ZERO_PARAMETERS))
                .with("commonEffects", model.treatmentEffects() == ImputationModel.Sharing.COMMON)
                .with("commonDispersion", model.dispersion() == ImputationModel.Sharing.COMMON)
                .with("covariates", String.join(", ", covariates))
                .with(
                        "effects",
                        Prose.METHODS.say("effects." + model.covariateEffects().key()))
                .with(
                        "correlation",
                        trial.visitCount() == 1
                                ? ""
                                : Prose.METHODS.say(
                                        "correlation." + model.correlation().key()))
                .with("coefficientVariance", Numbers.exact(model.priors().coefficientVariance()))
                .with("logDispersionVariance", Numbers.exact(model.priors().logDispersionVariance()))
                .say("model");
    }

    private static String sampler(SamplerRun sampling) {
        return Prose.METHODS
                .with("method", Prose.METHODS.say("sampler." + sampling.method().key()))
                .with("chains", Labels.count(sampling.chains(), "chain"))
                .with("draws", Numbers.grouped(sampling.draws()))
                .with("warmup", Numbers.grouped(sampling.warmup()))
                .say("sampler");
    }

    private static String analysis(AnalysisSpec spec) {
        return Prose.METHODS
                .with("terms", Prose.METHODS.say("terms"))
                .with(
                        "information",
                        spec.information() == null ? "" : spec.information().key())
                .say("analysis." + spec.model().key());
    }

    public static List<String> limits(Plan plan) {
        return Stream.of(
                        "assumption",
                        "gaps",
                        "model",
                        "intervals",
                        plan.analysis().model().key())
                .map(name -> "limit." + name)
                .filter(Prose.METHODS::has)
                .map(Prose.METHODS::say)
                .toList();
    }

    /** Says what a model check's statistic measures. */
    public static String statistic(ModelChecks.Kind kind) {
        return Prose.METHODS.say("statistic." + kind.key());
    }
}
