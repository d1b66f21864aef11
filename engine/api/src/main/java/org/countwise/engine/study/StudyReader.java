package org.countwise.engine.study;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.PoolingReader;
import org.countwise.input.plan.keys.AnalysisKeys;
import org.countwise.input.plan.keys.RootKeys;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.YamlDocument;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.simulate.Dropout;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.TrueParameters;
import org.jspecify.annotations.Nullable;

/** Reads a study, and reports all that is wrong with it at once. */
public final class StudyReader {

    private static final int MOST_OMEGAS = 21;

    private StudyReader() {}

    public static Simulation read(StudyRequest request) {
        Integer replicates = request.replicates();
        if (replicates != null && (replicates < 2 || replicates > StudyKeys.MOST_REPLICATES)) {
            throw new InputException(
                    "",
                    "--replicates must be from 2 to " + Numbers.grouped(StudyKeys.MOST_REPLICATES) + ", not "
                            + replicates + ".");
        }
        List<TrueParameters> truths = new ArrayList<>();
        Study study = YamlDocument.read(request.name(), request.text(), root -> {
            Study read = study(root, request);
            truths.addAll(truths(root.get(StudyKeys.TRIAL), read.trial(), request.from()));
            return read;
        });
        return new Simulation(study, truths);
    }

    /** The parameters that each of an earlier fit's draws gives a trial. */
    private static List<TrueParameters> truths(YamlNode node, Study.TrialSpec trial, @Nullable EarlierFit earlier) {
        if (earlier == null || trial.truth() == null) {
            return List.of();
        }
        return earlier.draws().stream()
                .map(new EarlierTruth(earlier, trial.arms(), trial.baseline() != null)::of)
                .map(TruthReader.over(node, trial.truth()))
                .toList();
    }

    /** Refuses the keys that only some other kind of study takes. */
    private static void refuseForeignKeys(YamlNode root, Study.Kind kind) {
        BiConsumer<String, Stream<YamlNode>> refuse = (kinds, nodes) ->
                nodes.forEach(node -> node.refuseIfPresent("goes with study: " + kinds + ", not " + kind.key() + "."));
        if (kind != Study.Kind.POWER) {
            refuse.accept(
                    "power",
                    Stream.of(StudyKeys.TARGET_POWER, StudyKeys.TESTING).map(root::get));
        }
        if (kind != Study.Kind.AGREEMENT) {
            refuse.accept("agreement", Stream.of(root.get(StudyKeys.COMPARE_WITH)));
        }
        if (kind != Study.Kind.AGREEMENT && kind != Study.Kind.POWER) {
            refuse.accept(
                    "agreement or power",
                    Stream.concat(
                            Stream.of(
                                            StudyKeys.TRUE_OMEGA,
                                            StudyKeys.OMEGA,
                                            StudyKeys.STRATEGIES,
                                            StudyKeys.RULES,
                                            StudyKeys.ESTIMANDS,
                                            StudyKeys.SHARE_TRIALS,
                                            StudyKeys.IMPUTATIONS,
                                            StudyKeys.ANALYSIS,
                                            StudyKeys.POOLING)
                                    .map(root::get),
                            Stream.of(root.get(StudyKeys.TRIAL).get(StudyKeys.TrialKeys.BASELINE))));
        }
    }

    private static Study study(YamlNode root, StudyRequest request) {
        if (root.has(RootKeys.DATA) && !root.has(StudyKeys.STUDY)) {
            throw new InputException("", "This is a plan, not a simulation study. Run it with countwise run.");
        }
        root.as(StudyKeys.SECTION);
        Study.Kind kind = root.read(StudyKeys.STUDY);
        refuseForeignKeys(root, kind);
        EarlierFit earlier = request.from();
        if ((earlier != null) != root.get(StudyKeys.TRIAL).has(StudyKeys.TrialKeys.FROM)) {
            throw EarlierFit.refusal(
                    "the study and its request must both name an earlier fit, or neither. Send its manifest and its draws.");
        }
        ImputationModel model = earlier == null || root.has(StudyKeys.IMPUTATION_MODEL)
                ? PlanReader.imputationModel(root)
                : earlier.model();
        Study.TrialSpec trial = StudyTrialReader.read(root, model, kind == Study.Kind.CALIBRATION, earlier);
        boolean power = kind == Study.Kind.POWER;
        Dropout dropout = StudyTrialReader.dropout(root, trial, model);
        PoolingSpec pooling = PoolingReader.read(root);
        List<Estimand> estimands = StudyEstimands.estimands(root, trial, pooling);
        return new Study(
                root.optional(StudyKeys.TITLE),
                kind,
                requireNonNullElse(request.replicates(), root.read(StudyKeys.REPLICATES)),
                trial,
                dropout,
                power && !root.has(StudyKeys.TRUE_OMEGA) ? List.of(0.0) : omegas(root, StudyKeys.TRUE_OMEGA),
                power && root.has(StudyKeys.RULES) && !root.has(StudyKeys.OMEGA)
                        ? List.of()
                        : omegas(root, StudyKeys.OMEGA),
                StudyEstimands.strategies(root.get(StudyKeys.STRATEGIES), trial, dropout, pooling),
                estimands,
                root.read(StudyKeys.SHARE_TRIALS),
                switch (kind) {
                    case RECOVERY, CHECKS -> 2;
                    case AGREEMENT, POWER -> PlanReader.imputations(root);
                    case CALIBRATION -> Calibration.DRAWS;
                },
                model,
                sampler(root, model),
                analyses(root, estimands != null),
                pooling,
                requireNonNullElse(request.seed(), root.read(StudyKeys.SEED)),
                StudyTrialReader.death(root.read(StudyKeys.DEATH), trial),
                StudyEstimands.rules(root, trial, model, dropout, pooling),
                root.read(StudyKeys.BY_ARM),
                power ? StudyPlanning.read(root, trial, Objects.requireNonNull(estimands)) : null,
                earlier == null ? null : earlier.digest());
    }

    private static SamplerSpec sampler(YamlNode root, ImputationModel model) {
        SamplerSpec sampler = PlanReader.sampler(root);
        if (model.dependence().sharesOneMultiplier() && sampler.method() == SamplerSpec.Method.PUBLISHED) {
            root.get(StudyKeys.SAMPLER)
                    .refuse(
                            "cannot be the published one with the gamma frailty: that is the paper's sampler for the copula.");
        }
        return sampler;
    }

    private static List<Double> omegas(YamlNode root, Key<List<Double>> key) {
        List<Double> omegas = root.read(key).stream().distinct().toList();
        if (omegas.isEmpty() || omegas.size() > MOST_OMEGAS) {
            root.get(key).refuse("must list from 1 to " + MOST_OMEGAS + " values.");
            return StudyKeys.PAPER_OMEGAS;
        }
        return omegas;
    }

    private static List<AnalysisSpec> analyses(YamlNode root, boolean hasEstimands) {
        List<AnalysisSpec> analyses = new ArrayList<>();
        for (YamlNode item : Stream.concat(
                        Stream.of(root.get(StudyKeys.ANALYSIS)), root.get(StudyKeys.COMPARE_WITH).items().stream())
                .toList()) {
            analyses.add(PlanReader.analysis(item.as(AnalysisKeys.SECTION), hasEstimands && analyses.isEmpty()));
            if (analyses.get(analyses.size() - 1).external()) {
                item.refuse("cannot be external in a simulation.");
            }
        }
        return analyses.stream().distinct().toList();
    }
}
