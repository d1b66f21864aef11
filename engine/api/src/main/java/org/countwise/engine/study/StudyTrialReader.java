package org.countwise.engine.study;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.plan.InputSpecReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.Setting;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.text.Labels;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.model.CorrelationStructure;
import org.countwise.statistics.simulate.BaselineLaw;
import org.countwise.statistics.simulate.Dropout;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.Truth;
import org.jspecify.annotations.Nullable;

/** Reads how a study's trials are generated. */
final class StudyTrialReader {
    /** Beyond this, too few draws from a cube are correlation matrices. */
    private static final int MOST_UNSTRUCTURED_VISITS = 6;

    private StudyTrialReader() {}

    static Study.TrialSpec read(Setting trial, ImputationModel model, boolean fromPrior) {
        trial.keys(
                "participants",
                "arms",
                "visits",
                "exposure",
                "covariate",
                "baseline",
                "margin",
                "rates",
                "rateRatios",
                "dispersion",
                "zeroShare",
                "laterRatios",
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
        MarginFamily margin = trial.get("margin").choice(model.margin());
        if (model.margin() == MarginFamily.BETA_BINOMIAL && margin != model.margin()) {
            trial.get("margin")
                    .refuse("can pass its trials, so it cannot be fitted with imputationModel.margin beta-binomial.");
        }
        if (fromPrior) {
            checkCalibration(trial, model, correlation, visits.size());
        } else {
            trial.get("priors").refuseIfPresent("goes with study: calibration.");
        }
        return new Study.TrialSpec(
                participants,
                arms,
                visits,
                trial.get("exposure").perVisit(visits.size(), 1, item -> exposure(item, margin)),
                trial.get("covariate").present() ? trial.get("covariate").label() : "x",
                baseline(trial.get("baseline"), margin),
                margin == MarginFamily.NEGATIVE_BINOMIAL ? null : margin,
                correlation,
                fromPrior ? null : truth(trial, margin, correlation, Math.max(1, visits.size())),
                PlanReader.priors(trial.get("priors"), model.priors()),
                trial.get("frailty")
                        .number(0, x -> x == 0 || (x >= 0.001 && x <= 10), "0, or a variance from 0.001 to 10"),
                trial.get("excessZeros").number(0, x -> x >= 0 && x < 1, "a share from 0 to below 1"));
    }

    private static void checkCalibration(Setting trial, ImputationModel model, Correlation correlation, int visits) {
        Stream.of("rates", "rateRatios", "dispersion", "zeroShare", "laterRatios", "covariateEffect", "rho")
                .forEach(key -> trial.get(key).refuseIfPresent("is drawn from the prior in a calibration study."));
        if (correlation == Correlation.UNSTRUCTURED && visits > MOST_UNSTRUCTURED_VISITS) {
            trial.get("visits")
                    .refuse("may list at most " + MOST_UNSTRUCTURED_VISITS
                            + " visits to calibrate unstructured correlation.");
        }
        if (model.covariateEffects() == CovariateEffects.PER_VISIT) {
            trial.refuse(
                    "has one covariate effect, so a calibration study needs imputationModel.covariateEffects common.");
        }
    }

    private static double exposure(Setting setting, MarginFamily margin) {
        return margin == MarginFamily.BETA_BINOMIAL ? setting.whole(1, 1, 1000) : setting.positive(1);
    }

    private static double rate(Setting setting, MarginFamily margin) {
        return margin == MarginFamily.BETA_BINOMIAL ? probability(setting) : setting.positive(1);
    }

    private static double probability(Setting setting) {
        return setting.number(0.5, x -> x > 0 && x < 1, "a probability between 0 and 1");
    }

    private static double dispersion(Setting setting) {
        return setting.number(1, x -> x >= 0 && x <= 100, "a number from 0 to 100");
    }

    private static double effect(Setting setting) {
        return setting.number(0, x -> Math.abs(x) <= 3, "a number from -3 to 3");
    }

    private static Truth truth(Setting trial, MarginFamily margin, Correlation correlation, int visits) {
        CorrelationStructure structure = CorrelationStructure.of(correlation, visits);
        Setting rho = trial.get("rho");
        boolean inflated = margin == MarginFamily.ZERO_INFLATED;
        if (!inflated) {
            trial.get("zeroShare").refuseIfPresent("goes with the margin zero-inflated.");
        }
        Truth truth = new Truth(
                trial.get("rates").required().perVisit(visits, 0.5, item -> rate(item, margin)),
                trial.get("rateRatios").required().perVisit(visits, 1, item -> item.positive(1)),
                trial.get("dispersion").required().perVisit(visits, 1, StudyTrialReader::dispersion),
                effect(trial.get("covariateEffect")),
                rho.items().stream()
                        .map(item -> item.number(0, x -> Math.abs(x) < 1, "a correlation between -1 and 1"))
                        .toList(),
                inflated ? byArm(trial.get("zeroShare").required(), StudyTrialReader::probability) : null,
                trial.get("laterRatios").present() ? byArm(trial.get("laterRatios"), item -> item.positive(1)) : null);
        if (truth.rho().size() != structure.size()) {
            rho.refuse("needs " + Labels.count(structure.size(), "value") + " for " + correlation.key()
                    + " correlation over " + Labels.count(visits, "visit") + ".");
        } else if (!new Cholesky(visits).factor(truth.matrix(structure), visits)) {
            rho.refuse("does not make a positive definite correlation matrix.");
        }
        return truth;
    }

    /** One number stands for both arms. */
    private static List<Double> byArm(Setting setting, ToDoubleFunction<Setting> number) {
        List<Double> values = setting.items().stream()
                .map(item -> number.applyAsDouble(item.required()))
                .toList();
        if (values.isEmpty() || values.size() > 2) {
            setting.refuseIfPresent("must have one number for each of the two arms, the reference first.");
            return List.of(0.5, 0.5);
        }
        return List.of(values.get(0), values.get(values.size() - 1));
    }

    private static Study.@Nullable BaselineSpec baseline(Setting setting, MarginFamily margin) {
        if (!setting.keys("rate", "dispersion", "exposure", "effect", "minimum").present()) {
            return null;
        }
        double exposure = exposure(setting.get("exposure"), margin);
        Study.BaselineSpec spec = new Study.BaselineSpec(
                rate(setting.get("rate").required(), margin),
                dispersion(setting.get("dispersion").required()),
                exposure,
                effect(setting.get("effect").required()),
                setting.get("minimum").whole(0, 0, margin == MarginFamily.BETA_BINOMIAL ? (int) exposure : 1_000_000));
        if (!(new BaselineLaw(spec, margin).eligible() >= 1e-4)) {
            setting.get("minimum").refuse("is so high that hardly anybody with that baseline rate reaches it.");
        }
        return spec;
    }

    static Dropout dropout(Setting root, Study.TrialSpec trial, ImputationModel model) {
        Setting dropout =
                root.get("dropout").keys("share", "activeArm", "covariate", "lastLogRate", "retrieved", "partial");
        int visits = trial.visits().size();
        PerVisit share = dropout.get("share").perVisit(visits, 0, item -> item.share(0));
        if (dropout.present()
                && IntStream.range(0, visits).mapToDouble(share::at).sum() >= 1) {
            dropout.get("share")
                    .refuse(
                            "must add up to less than 1 over the visits: each is the share that first goes missing there.");
        } else if (dropout.present()) {
            dropout.get("share").required();
        }
        Setting retrieved = dropout.get("retrieved");
        boolean partial = dropout.get("partial").flag(false);
        if ((retrieved.present() || partial)
                && (trial.margin() != null || model.margin() != MarginFamily.NEGATIVE_BINOMIAL)) {
            dropout.refuse("can have retrieved or partial with the negative binomial margin alone.");
        } else if (partial && (retrieved.present() || trial.excessZeros() > 0)) {
            dropout.get("partial").refuse("cannot go with dropout.retrieved or trial.excessZeros.");
        }
        if (!retrieved.present()) {
            root.get("trial").get("laterRatios").refuseIfPresent("goes with dropout.retrieved.");
        } else if (trial.truth() != null) {
            root.get("trial").get("laterRatios").required();
        }
        ToDoubleFunction<String> logOdds =
                key -> dropout.get(key).number(0, x -> Math.abs(x) <= 20, "a log odds ratio from -20 to 20");
        return new Dropout(
                share,
                logOdds.applyAsDouble("activeArm"),
                logOdds.applyAsDouble("covariate"),
                logOdds.applyAsDouble("lastLogRate"),
                retrieved.present() ? Double.valueOf(probability(retrieved)) : null,
                partial ? Boolean.TRUE : null);
    }
}
