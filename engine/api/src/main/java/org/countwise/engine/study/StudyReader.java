package org.countwise.engine.study;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
import org.jspecify.annotations.Nullable;

/** Reads a study, and reports all that is wrong with it at once. */
public final class StudyReader {

    private static final int MOST_OMEGAS = 21;

    private StudyReader() {}

    /** Reads a study's file. {@code replicates} and {@code seed} replace the file's values unless they are null. */
    public static Study read(Path file, @Nullable Integer replicates, @Nullable Long seed) {
        if (replicates != null && (replicates < 2 || replicates > StudyKeys.MOST_REPLICATES)) {
            throw new InputException(
                    "",
                    "--replicates must be from 2 to " + Numbers.grouped(StudyKeys.MOST_REPLICATES) + ", not "
                            + replicates + ".");
        }
        return YamlDocument.read(file.toString(), YamlDocument.load(file), root -> study(root, replicates, seed));
    }

    private static Study study(YamlNode root, @Nullable Integer replicates, @Nullable Long seed) {
        if (root.has(RootKeys.DATA) && !root.has(StudyKeys.STUDY)) {
            throw new InputException("", "This is a plan, not a simulation study. Run it with countwise run.");
        }
        root.as(StudyKeys.SECTION);
        Study.Kind kind = root.read(StudyKeys.STUDY);
        if (kind != Study.Kind.AGREEMENT) {
            Stream.of(
                            StudyKeys.TRUE_OMEGA,
                            StudyKeys.OMEGA,
                            StudyKeys.STRATEGIES,
                            StudyKeys.RULES,
                            StudyKeys.ESTIMANDS,
                            StudyKeys.SHARE_TRIALS,
                            StudyKeys.IMPUTATIONS,
                            StudyKeys.ANALYSIS,
                            StudyKeys.COMPARE_WITH,
                            StudyKeys.POOLING)
                    .forEach(key ->
                            root.get(key).refuseIfPresent("goes with study: agreement, not " + kind.key() + "."));
        }
        ImputationModel model = PlanReader.imputationModel(root);
        Study.TrialSpec trial = StudyTrialReader.read(
                root.read(StudyKeys.TRIAL), model, root.read(StudyKeys.BY_ARM), kind == Study.Kind.CALIBRATION);
        if (kind != Study.Kind.AGREEMENT) {
            root.get(StudyKeys.TRIAL)
                    .get(StudyKeys.TrialKeys.BASELINE)
                    .refuseIfPresent("goes with study: agreement, not " + kind.key() + ".");
        }
        Dropout dropout = StudyTrialReader.dropout(root, trial, model);
        PoolingSpec pooling = PoolingReader.read(root);
        List<Estimand> estimands = StudyEstimands.estimands(root, trial, pooling);
        return new Study(
                root.optional(StudyKeys.TITLE),
                kind,
                requireNonNullElse(replicates, root.read(StudyKeys.REPLICATES)),
                trial,
                dropout,
                omegas(root, StudyKeys.TRUE_OMEGA),
                omegas(root, StudyKeys.OMEGA),
                StudyEstimands.strategies(root.get(StudyKeys.STRATEGIES), trial, dropout, pooling),
                estimands,
                root.read(StudyKeys.SHARE_TRIALS),
                switch (kind) {
                    case RECOVERY, CHECKS -> 2;
                    case AGREEMENT -> PlanReader.imputations(root);
                    case CALIBRATION -> Calibration.DRAWS;
                },
                model,
                sampler(root, model),
                analyses(root, estimands != null),
                pooling,
                requireNonNullElse(seed, root.read(StudyKeys.SEED)),
                StudyTrialReader.death(root.read(StudyKeys.DEATH), trial),
                StudyEstimands.rules(root, trial, model, dropout, pooling),
                root.read(StudyKeys.BY_ARM));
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
