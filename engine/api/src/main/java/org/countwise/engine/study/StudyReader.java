package org.countwise.engine.study;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.plan.Document;
import org.countwise.input.plan.InputSpecReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.PoolingReader;
import org.countwise.input.plan.Setting;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.model.CorrelationStructure;
import org.countwise.statistics.simulate.Dropout;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.Truth;
import org.jspecify.annotations.Nullable;

/** Reads a study, and reports all that is wrong with it at once. */
public final class StudyReader {
    private static final int MOST_REPLICATES = 100_000;
    private static final int MOST_OMEGAS = 21;

    /** Beyond this, too few draws from a cube are correlation matrices. */
    private static final int MOST_UNSTRUCTURED_VISITS = 6;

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
        Study.TrialSpec trial = trial(root.get("trial").required(), model, kind == Study.Kind.CALIBRATION);
        if (kind != Study.Kind.AGREEMENT) {
            root.get("trial").get("baseline").refuseIfPresent("goes with study: agreement, not " + kind.key() + ".");
        }
        Dropout dropout = dropout(root.get("dropout"), trial.visits().size());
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
                StudyEstimands.strategies(root.get("strategies"), dropout),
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

    private static Study.TrialSpec trial(Setting trial, ImputationModel model, boolean fromPrior) {
        trial.keys(
                "participants",
                "arms",
                "visits",
                "exposure",
                "covariate",
                "baseline",
                "rates",
                "rateRatios",
                "dispersion",
                "covariateEffect",
                "correlation",
                "rho",
                "priors",
                "frailty",
                "excessZeros");
        List<String> visits = InputSpecReader.visits(trial.get("visits"));
        List<String> arms = trial.get("arms").present() ? trial.get("arms").labels() : List.of("Placebo", "Active");
        if (arms.size() != 2) {
            trial.get("arms").refuse("must name two arms, the reference first.");
        }
        Setting size = trial.get("participants").required();
        int participants = size.whole(4, 4, (int) Limit.PARTICIPANTS.value());
        if ((long) participants * visits.size() > Limit.PARTICIPANT_VISITS.value()) {
            size.refuse("makes more than " + Limit.PARTICIPANT_VISITS.phrase() + ".");
        }
        Correlation correlation = trial.get("correlation").choice(model.correlation());
        if (fromPrior) {
            Stream.of("rates", "rateRatios", "dispersion", "covariateEffect", "rho")
                    .forEach(key -> trial.get(key).refuseIfPresent("is drawn from the prior in a calibration study."));
            if (correlation == Correlation.UNSTRUCTURED && visits.size() > MOST_UNSTRUCTURED_VISITS) {
                trial.get("visits")
                        .refuse("may list at most " + MOST_UNSTRUCTURED_VISITS
                                + " visits to calibrate unstructured correlation.");
            }
            if (model.covariateEffects() == CovariateEffects.PER_VISIT) {
                trial.refuse(
                        "has one covariate effect, so a calibration study needs imputationModel.covariateEffects common.");
            }
        } else {
            trial.get("priors").refuseIfPresent("goes with study: calibration.");
        }
        return new Study.TrialSpec(
                participants,
                arms,
                visits,
                trial.get("exposure").perVisit(visits.size(), 1, item -> item.positive(1)),
                trial.get("covariate").present() ? trial.get("covariate").label() : "x",
                StudyEstimands.baseline(trial.get("baseline")),
                correlation,
                fromPrior ? null : truth(trial, correlation, Math.max(1, visits.size())),
                PlanReader.priors(trial.get("priors"), model.priors()),
                trial.get("frailty")
                        .number(0, x -> x == 0 || (x >= 0.001 && x <= 10), "0, or a variance from 0.001 to 10"),
                trial.get("excessZeros").number(0, x -> x >= 0 && x < 1, "a share from 0 to below 1"));
    }

    private static Truth truth(Setting trial, Correlation correlation, int visits) {
        CorrelationStructure structure = CorrelationStructure.of(correlation, visits);
        Setting rho = trial.get("rho");
        Truth truth = new Truth(
                trial.get("rates").required().perVisit(visits, 1, item -> item.positive(1)),
                trial.get("rateRatios").required().perVisit(visits, 1, item -> item.positive(1)),
                trial.get("dispersion")
                        .required()
                        .perVisit(visits, 1, item -> item.number(1, x -> x >= 0 && x <= 100, "a number from 0 to 100")),
                trial.get("covariateEffect").number(0, x -> Math.abs(x) <= 3, "a number from -3 to 3"),
                rho.items().stream()
                        .map(item -> item.number(0, x -> Math.abs(x) < 1, "a correlation between -1 and 1"))
                        .toList());
        if (truth.rho().size() != structure.size()) {
            rho.refuse("needs " + Labels.count(structure.size(), "value") + " for " + correlation.key()
                    + " correlation over " + Labels.count(visits, "visit") + ".");
        } else if (!new Cholesky(visits).factor(truth.matrix(structure), visits)) {
            rho.refuse("does not make a positive definite correlation matrix.");
        }
        return truth;
    }

    private static Dropout dropout(Setting dropout, int visits) {
        dropout.keys("share", "activeArm", "covariate", "lastLogRate");
        PerVisit share = dropout.get("share").perVisit(visits, 0, item -> item.share(0));
        if (dropout.present()
                && IntStream.range(0, visits).mapToDouble(share::at).sum() >= 1) {
            dropout.get("share")
                    .refuse(
                            "must add up to less than 1 over the visits: each is the share that first goes missing there.");
        } else if (dropout.present()) {
            dropout.get("share").required();
        }
        ToDoubleFunction<String> logOdds =
                key -> dropout.get(key).number(0, x -> Math.abs(x) <= 20, "a log odds ratio from -20 to 20");
        return new Dropout(
                share,
                logOdds.applyAsDouble("activeArm"),
                logOdds.applyAsDouble("covariate"),
                logOdds.applyAsDouble("lastLogRate"));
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
