package org.countwise.output.prose;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.IntercurrentEvents;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Describes the methods and their limits, for a report or, in the future tense, for an analysis plan. */
public final class Methods {

    private final Narrative narrative;
    private final Plan plan;
    private final Prose words;

    public Methods(Narrative narrative) {
        this.narrative = narrative;
        plan = narrative.plan();
        words = narrative.inTense(Prose.METHODS);
    }

    /** The imputation, and then the primary estimand and how the estimands were pooled. */
    public List<String> paragraphs() {
        return Stream.concat(Stream.of(imputation()), narrative.workload().primary().map(this::estimands).stream())
                .toList();
    }

    private String imputation() {
        FittedModel fit = narrative.fit();
        return words.with(
                        "participants",
                        fit == null
                                ? "all participants"
                                : Labels.count(fit.trial().size(), "participant"))
                .with("visits", Labels.count(plan.input().visits().size(), "scheduled visit"))
                .with("trigger", trigger())
                .with("later", later(plan.input()))
                .with("model", model())
                .with("sampler", sampler())
                .with("imputations", plan.imputations())
                .with("exposure", plan.input().plannedExposure().text())
                .with("analysis", analysis(plan.analysis()))
                .with("barnardRubin", plan.pooling().degreesOfFreedom() == PoolingSpec.DegreesOfFreedom.BARNARD_RUBIN)
                .with("level", Numbers.percent(plan.pooling().confidence()))
                .say("paragraph");
    }

    /** Says how each participant's trigger was found. */
    public static String trigger(Plan plan) {
        return trigger(plan, Prose.METHODS);
    }

    String trigger() {
        return trigger(plan, words);
    }

    private static String trigger(Plan plan, Prose tense) {
        IntercurrentEvents events = plan.input().intercurrent();
        List<Map<String, String>> each = events.all().stream()
                .map(event -> Map.of(
                        "name",
                        event.name(),
                        "onset",
                        Prose.METHODS
                                .with("column", requireNonNullElse(event.column(), ""))
                                .say("onset." + event.type().key())))
                .toList();
        Prose words = tense.with("events", each)
                .with("share", events.completeAbove() == 1 ? "" : Numbers.percent(events.completeAbove()))
                .with("dropout", events.has(Trigger.Type.DROPOUT))
                .with("named", events.areNamed());
        return words.say(
                        events.areNamed()
                                ? "trigger.several"
                                : events.has(Trigger.Type.NONE) ? "trigger.none" : "trigger")
                + (events.completesPeriods() ? " " + words.say("partial") : "")
                + (plan.splitsPeriods() && events.has(Trigger.Type.TIME) ? " " + words.say("split") : "");
    }

    /** Says what became of the counts from the trigger onward, and of the time after a death or a planned end. */
    private String later(InputSpec input) {
        IntercurrentEvents events = input.intercurrent();
        Stream<String> later = events.all().stream()
                .filter(event -> !events.areNamed() || event.precedesCounts())
                .map(event -> words.with("event", events.areNamed() ? "the event " + event.name() : "the trigger")
                        .say("later." + event.recordedAfter().key()));
        Stream<String> ends = Stream.of(
                        input.namesDeaths() ? "ends.death" : "", input.plannedEnd() == null ? "" : "ends.planned")
                .filter(key -> !key.isEmpty())
                .map(words::say);
        return Stream.concat(later, ends).collect(Collectors.joining(" "));
    }

    private String estimands(Estimand primary) {
        PoolingSpec.Bootstrap bootstrap = requireNonNullElse(plan.pooling().bootstrap(), PoolingSpec.Bootstrap.DEFAULT);
        EstimandText text = new EstimandText(narrative, primary);
        return words.with("summary", text.summary())
                        .with("method", text.method())
                        .with("test", text.ownTest())
                        .say("estimands")
                + plan.pooling().variance().stream()
                        .map(method -> " "
                                + words.with("samples", Numbers.grouped(bootstrap.samples()))
                                        .with("imputations", bootstrap.imputations())
                                        .with("strata", String.join(", ", bootstrap.strata()))
                                        .say("variance." + method.key()))
                        .collect(Collectors.joining());
    }

    private String model() {
        ImputationModel model = plan.imputationModel();
        List<String> covariates = new ArrayList<>(narrative.covariates());
        if (plan.input().baseline() != null) {
            covariates.set(
                    0,
                    Prose.METHODS
                            .with("odds", model.margin().has(MarginFamily.Trait.OUT_OF_TRIALS))
                            .say("baseline"));
        }
        return words.with(
                        "margins", Prose.METHODS.say("margin." + model.margin().key()))
                .with(
                        "zeros",
                        model.margin().has(MarginFamily.Trait.ZERO_PARAMETERS)
                                ? Prose.METHODS.say("zeros." + model.margin().key())
                                : "")
                .with(
                        "byArm",
                        IntStream.range(0, covariates.size())
                                .filter(narrative::differsByArm)
                                .mapToObj(covariates::get)
                                .collect(Collectors.joining(" and ")))
                .with("frailty", model.dependence().sharesOneMultiplier())
                .with("commonEffects", model.treatmentEffects() == ImputationModel.Sharing.COMMON)
                .with(
                        "dispersion",
                        Prose.METHODS.say("dispersion." + model.dispersion().key()))
                .with("covariates", String.join(", ", covariates))
                .with(
                        "effects",
                        Prose.METHODS.say("effects." + model.covariateEffects().key()))
                .with(
                        "correlation",
                        plan.input().visits().size() == 1 || model.correlation() == null
                                ? ""
                                : Prose.METHODS.say(
                                        "correlation." + model.correlation().key()))
                .with("coefficientVariance", Numbers.exact(model.priors().coefficientVariance()))
                .with("logDispersionVariance", Numbers.exact(model.priors().logDispersionVariance()))
                .say("model");
    }

    private String sampler() {
        SamplerSpec spec = plan.sampler();
        FittedModel fit = narrative.fit();
        int draws = fit == null
                ? requireNonNullElse(spec.draws(), 0)
                : fit.sampler().draws();
        int warmup = fit == null
                ? requireNonNullElse(spec.warmup(), 0)
                : fit.sampler().warmup();
        return words.with("copula", plan.imputationModel().correlation() != null)
                .with(
                        "method",
                        words.say("sampler."
                                + (fit == null ? spec.method() : fit.sampler().method()).key()))
                .with(
                        "chains",
                        Labels.count(fit == null ? spec.chains() : fit.sampler().chains(), "chain"))
                .with("draws", draws == 0 ? "" : Numbers.grouped(draws))
                .with("warmup", warmup == 0 ? "" : Numbers.grouped(warmup))
                .with("maxRhat", Numbers.exact(spec.maxRhat()))
                .with("minEss", Numbers.exact(spec.minEss()))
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
                        plan.imputationModel().dependence().key(),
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
