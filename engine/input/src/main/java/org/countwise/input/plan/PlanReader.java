package org.countwise.input.plan;

import java.util.List;
import java.util.Map;
import org.countwise.input.plan.keys.AnalysisKeys;
import org.countwise.input.plan.keys.ModelKeys;
import org.countwise.input.plan.keys.RootKeys;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.YamlDocument;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.CandidateModels;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.InputSpec;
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

    /** The key that marks a document as a simulation study. */
    public static final String STUDY_KEY = "study";

    private PlanReader() {}

    public static Plan read(String name, byte[] bytes) {
        return YamlDocument.read(name, bytes, PlanReader::plan);
    }

    /** Reads a plan from maps and lists that a program has built. */
    public static Plan of(Map<String, ?> values) {
        return YamlDocument.of("the plan", values, PlanReader::plan);
    }

    /** Reads a plan after a JSON merge patch (RFC 7386) has been applied to it. */
    static Plan read(String name, byte[] bytes, YamlNode patch) {
        return YamlDocument.readPatched(name, bytes, patch, PlanReader::plan);
    }

    private static Plan plan(YamlNode root) {
        if (root.get(STUDY_KEY).present() && !root.has(RootKeys.DATA)) {
            throw new InputException("", "This is a simulation study, not a plan. Run it with countwise simulate.");
        }
        if (root.get(ProtocolReader.ANALYSES_KEY).present() && !root.has(RootKeys.DATA)) {
            throw new InputException(
                    "",
                    "This is a protocol of several analyses, where one plan is needed. Give it to countwise run, check or sap, or name one of its plans.");
        }
        root.as(RootKeys.SECTION);
        InputSpec input = InputSpecReader.read(root);
        AnalysisSpec analysis = analysis(root.read(RootKeys.ANALYSIS), root.has(RootKeys.ESTIMANDS));
        PoolingSpec pooling = PoolingReader.read(root);
        RuleSet rules = RuleReader.forPlan(root, EstimandReader.Context.of(input, analysis, pooling));
        if (analysis.external()
                && rules.estimands().isEmpty()
                && !pooling.variance().equals(PoolingSpec.DEFAULT.variance())) {
            root.get(RootKeys.POOLING)
                    .get(AnalysisKeys.Pooling.VARIANCE)
                    .refuse("applies to estimands, and an external analysis has none unless the plan lists some.");
        }
        return new Plan(
                root.optional(RootKeys.TITLE),
                input,
                imputationModel(root),
                candidates(root.read(RootKeys.COMPARE)),
                sampler(root),
                rules,
                imputations(root),
                analysis,
                pooling,
                output(root.read(RootKeys.OUTPUT)),
                root.read(RootKeys.SEED),
                TestingReader.read(
                        root.read(RootKeys.TESTING),
                        Map.of(
                                "",
                                rules.estimands().isEmpty() && !analysis.external()
                                        ? List.of(Estimand.OVERALL)
                                        : rules.estimands())));
    }

    private static Plan.Output output(YamlNode node) {
        boolean adam = node.read(RootKeys.Output.ADAM);
        if (!adam) {
            node.get(RootKeys.Output.STUDY_ID)
                    .refuseIfPresent("is for the ADaM datasets. Add output.adam: true, or leave it out.");
        }
        return new Plan.Output(
                node.read(RootKeys.Output.COMPLETED),
                adam,
                node.optional(RootKeys.Output.STUDY_ID),
                node.read(RootKeys.Output.SUBMISSION));
    }

    public static int imputations(YamlNode root) {
        YamlNode node = root.get(RootKeys.IMPUTATIONS);
        int imputations = root.read(RootKeys.IMPUTATIONS);
        if (imputations > Limit.IMPUTATIONS.value()) {
            node.refuse("is " + node.text() + ", more than " + Limit.IMPUTATIONS.phrase() + ".");
        }
        return imputations;
    }

    public static ImputationModel imputationModel(YamlNode root) {
        YamlNode node = root.read(RootKeys.IMPUTATION_MODEL);
        DependenceFamily dependence = node.read(ModelKeys.DEPENDENCE);
        boolean shared = dependence.sharesOneMultiplier();
        MarginFamily margin = node.read(ModelKeys.MARGIN);
        ImputationModel.Dispersion dispersion = node.read(
                ModelKeys.DISPERSION,
                shared ? ImputationModel.Dispersion.COMMON : ImputationModel.Dispersion.PER_VISIT);
        if (!ModelKeys.CORRELATION.goesWith(dependence)) {
            node.get(ModelKeys.CORRELATION)
                    .refuseIfPresent("goes with the copula. Under " + dependence.key()
                            + " the dispersion decides the correlation.");
        }
        if (!ModelKeys.MARGIN.allows(margin, dependence)) {
            node.get(ModelKeys.MARGIN)
                    .refuse("cannot be " + margin.key() + " under " + dependence.key()
                            + ", whose margin is negative-binomial.");
        }
        if (!ModelKeys.DISPERSION.allows(dispersion, dependence)) {
            node.get(ModelKeys.DISPERSION)
                    .refuse("cannot be " + dispersion.key() + " under " + dependence.key()
                            + ", where a participant has one multiplier. Use common or per-arm.");
        }
        return new ImputationModel(
                node.read(ModelKeys.COVARIATE_EFFECTS),
                shared ? null : node.read(ModelKeys.CORRELATION),
                priors(node.read(ModelKeys.PRIORS), ImputationModel.Priors.PUBLISHED),
                margin,
                dispersion,
                node.read(ModelKeys.TREATMENT_EFFECTS),
                dependence);
    }

    private static @Nullable CandidateModels candidates(YamlNode node) {
        return !node.present()
                ? null
                : new CandidateModels(
                        choices(node, ModelKeys.Compare.MARGIN),
                        choices(node, ModelKeys.Compare.CORRELATION),
                        choices(node, ModelKeys.Compare.DISPERSION),
                        choices(node, ModelKeys.Compare.TREATMENT_EFFECTS),
                        choices(node, ModelKeys.Compare.DEPENDENCE));
    }

    private static <E> List<E> choices(YamlNode node, Key<List<E>> key) {
        List<E> choices = node.read(key).stream().distinct().toList();
        if (choices.isEmpty()) {
            node.get(key).refuseIfPresent("must list at least one choice.");
        }
        return choices;
    }

    public static ImputationModel.Priors priors(YamlNode node, ImputationModel.Priors standard) {
        return new ImputationModel.Priors(
                node.read(ModelKeys.Priors.COEFFICIENTS, standard.coefficientVariance()),
                node.read(ModelKeys.Priors.LOG_DISPERSION, standard.logDispersionVariance()));
    }

    public static SamplerSpec sampler(YamlNode root) {
        YamlNode node = root.read(RootKeys.SAMPLER);
        return new SamplerSpec(
                node.read(ModelKeys.Sampler.METHOD),
                node.read(ModelKeys.Sampler.CHAINS),
                node.optional(ModelKeys.Sampler.WARMUP),
                node.optional(ModelKeys.Sampler.DRAWS),
                node.read(ModelKeys.Sampler.MIN_ESS),
                node.read(ModelKeys.Sampler.MAX_RHAT));
    }

    /** The key {@code information} is accepted for nb-glm, and for any model when there are estimands, whose regressions use it. */
    public static AnalysisSpec analysis(YamlNode node, boolean hasEstimands) {
        AnalysisSpec.Model model = node.read(AnalysisKeys.MODEL);
        YamlNode information = node.get(AnalysisKeys.INFORMATION);
        AnalysisSpec.Information chosen = node.read(AnalysisKeys.INFORMATION, AnalysisSpec.Information.EXPECTED);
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
