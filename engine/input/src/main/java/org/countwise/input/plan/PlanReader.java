package org.countwise.input.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Candidates;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.text.InputException;
import org.jspecify.annotations.Nullable;

/** Reads a plan, fills in its defaults and reports all that is wrong with it at once. */
public final class PlanReader {
    private static final int MOST_CHAINS = 64;
    private static final int MOST_ITERATIONS = 10_000_000;

    private static final List<String> KEYS = List.of(
            "imputationModel",
            "compare",
            "sampler",
            "rules",
            "tippingPoint",
            "estimands",
            "imputations",
            "analysis",
            "pooling",
            "output",
            "seed");

    private PlanReader() {}

    public static Plan read(String name, byte[] bytes) {
        return Document.read(name, bytes, PlanReader::plan);
    }

    /** From the maps and lists that its file would hold. */
    public static Plan of(Map<String, ?> values) {
        return Document.of("the plan", values, PlanReader::plan);
    }

    private static Plan plan(Setting root) {
        if (root.get("study").present() && !root.get("data").present()) {
            throw new InputException("", "This is a simulation study, not a plan. Run it with countwise simulate.");
        }
        root.keys(Stream.of(List.of("title"), InputSpecReader.KEYS, KEYS)
                .flatMap(List::stream)
                .toArray(String[]::new));
        InputSpec input = InputSpecReader.read(root);
        AnalysisSpec analysis =
                analysis(root.get("analysis"), root.get("estimands").present());
        RuleSet rules = RuleReader.forPlan(root, EstimandReader.Context.of(input, analysis));
        PoolingSpec pooling = PoolingReader.read(root.get("pooling"));
        if (analysis.external()
                && rules.estimands().isEmpty()
                && !pooling.variance().equals(PoolingSpec.DEFAULT.variance())) {
            root.get("pooling")
                    .get("variance")
                    .refuse("applies to estimands, and an external analysis has none unless the plan lists some.");
        }
        return new Plan(
                root.get("title").optionalText(),
                input,
                imputationModel(root.get("imputationModel")),
                candidates(root.get("compare")),
                sampler(root.get("sampler")),
                rules,
                imputations(root.get("imputations")),
                analysis,
                pooling,
                output(root.get("output")),
                root.get("seed").seed());
    }

    private static Plan.Output output(Setting setting) {
        boolean adam = setting.keys("completed", "adam", "studyId").get("adam").flag(false);
        if (!adam) {
            setting.get("studyId").refuseIfPresent("is for the ADaM datasets. Add output.adam: true, or leave it out.");
        }
        return new Plan.Output(
                setting.get("completed").flag(true),
                adam,
                setting.get("studyId").optionalText());
    }

    public static int imputations(Setting setting) {
        int imputations = setting.whole(50, 2, Integer.MAX_VALUE);
        if (imputations > Limit.IMPUTATIONS.value()) {
            setting.refuse("is " + setting.text() + ", more than " + Limit.IMPUTATIONS.phrase() + ".");
        }
        return imputations;
    }

    public static ImputationModel imputationModel(Setting setting) {
        setting.keys("margin", "correlation", "dispersion", "treatmentEffects", "covariateEffects", "priors");
        return new ImputationModel(
                setting.get("covariateEffects").choice(CovariateEffects.COMMON),
                setting.get("correlation").choice(Correlation.AR1),
                priors(setting.get("priors"), ImputationModel.Priors.PUBLISHED),
                setting.get("margin").choice(MarginFamily.NEGATIVE_BINOMIAL),
                setting.get("dispersion").choice(ImputationModel.Sharing.PER_VISIT),
                setting.get("treatmentEffects").choice(ImputationModel.Sharing.PER_VISIT));
    }

    private static @Nullable Candidates candidates(Setting setting) {
        return !setting.keys("margin", "correlation", "dispersion", "treatmentEffects")
                        .present()
                ? null
                : new Candidates(
                        choices(setting.get("margin"), MarginFamily.NEGATIVE_BINOMIAL),
                        choices(setting.get("correlation"), Correlation.AR1),
                        choices(setting.get("dispersion"), ImputationModel.Sharing.PER_VISIT),
                        choices(setting.get("treatmentEffects"), ImputationModel.Sharing.PER_VISIT));
    }

    private static <E extends Enum<E> & Keyed> List<E> choices(Setting setting, E any) {
        List<E> choices = setting.items().stream()
                .map(item -> item.required().choice(any))
                .distinct()
                .toList();
        if (choices.isEmpty()) {
            setting.refuseIfPresent("must list at least one choice.");
        }
        return choices;
    }

    public static ImputationModel.Priors priors(Setting setting, ImputationModel.Priors standard) {
        setting.keys("coefficientVariance", "logDispersionVariance");
        return new ImputationModel.Priors(
                setting.get("coefficientVariance").positive(standard.coefficientVariance()),
                setting.get("logDispersionVariance").positive(standard.logDispersionVariance()));
    }

    public static SamplerSpec sampler(Setting setting) {
        setting.keys("method", "chains", "warmup", "draws", "minEss", "maxRhat");
        SamplerSpec standard = SamplerSpec.DEFAULT;
        Setting warmup = setting.get("warmup");
        Setting draws = setting.get("draws");
        return new SamplerSpec(
                setting.get("method").choice(standard.method()),
                setting.get("chains").whole(standard.chains(), 1, MOST_CHAINS),
                warmup.present() ? Integer.valueOf(warmup.whole(0, 0, MOST_ITERATIONS)) : null,
                draws.present() ? Integer.valueOf(draws.whole(10, 10, MOST_ITERATIONS)) : null,
                setting.get("minEss").number(standard.minEss(), x -> x >= 0, "a number of at least 0"),
                setting.get("maxRhat").number(standard.maxRhat(), x -> x >= 1, "a number of at least 1"));
    }

    /** The choice of information is for nb-glm, and for the estimands' regressions whatever the model. */
    public static AnalysisSpec analysis(Setting setting, boolean hasEstimands) {
        setting.keys("model", "information");
        AnalysisSpec.Model model = setting.get("model").choice(AnalysisSpec.Model.NB_GLMM);
        Setting information = setting.get("information");
        AnalysisSpec.Information chosen = information.choice(AnalysisSpec.Information.EXPECTED);
        if (model == AnalysisSpec.Model.NB_GLM || (hasEstimands && information.present())) {
            return new AnalysisSpec(model, chosen);
        }
        // The mixed model always uses the observed information, and the sandwich always the expected.
        if (model == AnalysisSpec.Model.EXTERNAL
                || (model == AnalysisSpec.Model.NB_GLMM) != (chosen == AnalysisSpec.Information.OBSERVED)) {
            information.refuseIfPresent(
                    "is a choice for analysis.model nb-glm and for estimands, not for " + model.key() + ".");
        }
        return new AnalysisSpec(model, information.present() ? chosen : null);
    }
}
