package org.countwise.engine.study;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.input.plan.Document;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.PoolingReader;
import org.countwise.input.plan.Setting;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.simulate.Dropout;
import org.countwise.statistics.simulate.Study;
import org.jspecify.annotations.Nullable;

/** Reads a study, and reports all that is wrong with it at once. */
public final class StudyReader {
    private static final int MOST_REPLICATES = 100_000;
    private static final int MOST_OMEGAS = 21;

    private static final List<Double> PAPER_OMEGAS = List.of(0.0, 0.5, 1.0);

    private StudyReader() {}

    /** A null {@code replicates} or {@code seed} leaves the study's own. */
    public static Study read(Path file, @Nullable Integer replicates, @Nullable Long seed) {
        if (replicates != null && (replicates < 2 || replicates > MOST_REPLICATES)) {
            throw new InputException(
                    "",
                    "--replicates must be from 2 to " + Numbers.grouped(MOST_REPLICATES) + ", not " + replicates + ".");
        }
        return Document.read(file.toString(), Document.load(file), root -> study(root, replicates, seed));
    }

    private static Study study(Setting root, @Nullable Integer replicates, @Nullable Long seed) {
        if (root.get("data").present() && !root.get("study").present()) {
            throw new InputException("", "This is a plan, not a simulation study. Run it with countwise run.");
        }
        root.keys(
                "title",
                "study",
                "replicates",
                "trial",
                "dropout",
                "trueOmega",
                "omega",
                "strategies",
                "estimands",
                "shareTrials",
                "imputations",
                "imputationModel",
                "sampler",
                "analysis",
                "compareWith",
                "pooling",
                "seed");
        Study.Kind kind = root.get("study").required().choice(Study.Kind.RECOVERY);
        if (kind != Study.Kind.AGREEMENT) {
            Stream.of(
                            "trueOmega",
                            "omega",
                            "strategies",
                            "estimands",
                            "shareTrials",
                            "imputations",
                            "analysis",
                            "compareWith",
                            "pooling")
                    .forEach(key ->
                            root.get(key).refuseIfPresent("goes with study: agreement, not " + kind.key() + "."));
        }
        ImputationModel model = PlanReader.imputationModel(root.get("imputationModel"));
        Study.TrialSpec trial =
                StudyTrialReader.read(root.get("trial").required(), model, kind == Study.Kind.CALIBRATION);
        if (kind != Study.Kind.AGREEMENT) {
            root.get("trial").get("baseline").refuseIfPresent("goes with study: agreement, not " + kind.key() + ".");
        }
        Dropout dropout = StudyTrialReader.dropout(root, trial, model);
        PoolingSpec pooling = PoolingReader.read(root.get("pooling"));
        List<Estimand> estimands = StudyEstimands.estimands(root, trial, pooling);
        return new Study(
                root.get("title").optionalText(),
                kind,
                requireNonNullElse(replicates, root.get("replicates").required().whole(2, 2, MOST_REPLICATES)),
                trial,
                dropout,
                omegas(root.get("trueOmega")),
                omegas(root.get("omega")),
                StudyEstimands.strategies(root.get("strategies"), trial, dropout, pooling),
                estimands,
                root.get("shareTrials").flag(false),
                switch (kind) {
                    case RECOVERY, CHECKS -> 2;
                    case AGREEMENT -> PlanReader.imputations(root.get("imputations"));
                    case CALIBRATION -> Calibration.DRAWS;
                },
                model,
                PlanReader.sampler(root.get("sampler")),
                analyses(root, estimands != null),
                pooling,
                requireNonNullElse(seed, root.get("seed").seed()));
    }

    private static List<Double> omegas(Setting setting) {
        List<Double> omegas = setting.items().stream()
                .map(item -> item.required().share(0))
                .distinct()
                .toList();
        if (omegas.isEmpty() || omegas.size() > MOST_OMEGAS) {
            setting.refuseIfPresent("must list from 1 to " + MOST_OMEGAS + " values.");
            return PAPER_OMEGAS;
        }
        return omegas;
    }

    private static List<AnalysisSpec> analyses(Setting root, boolean hasEstimands) {
        List<AnalysisSpec> analyses = new ArrayList<>();
        for (Setting item : Stream.concat(Stream.of(root.get("analysis")), root.get("compareWith").items().stream())
                .toList()) {
            analyses.add(PlanReader.analysis(item, hasEstimands && analyses.isEmpty()));
            if (analyses.get(analyses.size() - 1).external()) {
                item.refuse("cannot be external in a simulation.");
            }
        }
        return analyses.stream().distinct().toList();
    }
}
