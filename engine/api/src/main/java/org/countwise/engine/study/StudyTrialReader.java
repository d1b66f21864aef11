package org.countwise.engine.study;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.oneOrMore;
import static org.countwise.input.plan.yaml.ValueTypes.whole;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.engine.study.StudyKeys.BaselineKeys;
import org.countwise.engine.study.StudyKeys.DropoutKeys;
import org.countwise.engine.study.StudyKeys.TrialKeys;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.ScheduleReader;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.text.Labels;
import org.countwise.statistics.dependence.copula.CorrelationStructure;
import org.countwise.statistics.simulate.BaselineLaw;
import org.countwise.statistics.simulate.Dropout;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.TrueParameters;
import org.jspecify.annotations.Nullable;

/** Reads how a study's trials are generated. */
final class StudyTrialReader {
    /** Calibration draws each correlation uniformly and rejects invalid matrices. With more visits, nearly all would be rejected. */
    private static final int MOST_UNSTRUCTURED_VISITS = 6;

    private StudyTrialReader() {}

    static Study.TrialSpec read(YamlNode trial, ImputationModel model, boolean fromPrior) {

        List<String> visits = ScheduleReader.labels(trial.get(TrialKeys.VISITS));
        List<String> arms = trial.read(TrialKeys.ARMS);
        if (arms.size() != 2) {
            trial.get(TrialKeys.ARMS).refuse("must name two arms, the reference first.");
        }
        int participants = trial.read(TrialKeys.PARTICIPANTS.narrowedTo(whole(4, (int) Limit.PARTICIPANTS.value())));
        if ((long) participants * visits.size() > Limit.PARTICIPANT_VISITS.value()) {
            trial.get(TrialKeys.PARTICIPANTS).refuse("makes more than " + Limit.PARTICIPANT_VISITS.phrase() + ".");
        }
        Correlation correlation = trial.read(TrialKeys.CORRELATION, model.correlation());
        MarginFamily margin = trial.read(TrialKeys.MARGIN, model.margin());
        if (model.margin().has(MarginFamily.Trait.OUT_OF_TRIALS) && margin != model.margin()) {
            trial.get(TrialKeys.MARGIN)
                    .refuse("can pass its trials, so it cannot be fitted with imputationModel.margin "
                            + model.margin().key() + ".");
        }
        if (fromPrior) {
            checkCalibration(trial, model, correlation, visits.size());
        } else {
            trial.get(TrialKeys.PRIORS).refuseIfPresent("goes with study: calibration.");
        }
        return new Study.TrialSpec(
                participants,
                arms,
                visits,
                trial.perVisit(TrialKeys.EXPOSURE.narrowedTo(oneOrMore(exposures(margin))), visits.size()),
                trial.read(TrialKeys.COVARIATE),
                baseline(trial.read(TrialKeys.BASELINE), margin),
                margin == MarginFamily.NEGATIVE_BINOMIAL ? null : margin,
                correlation,
                fromPrior ? null : truth(trial, margin, correlation, Math.max(1, visits.size())),
                PlanReader.priors(trial.read(TrialKeys.PRIORS), model.priors()),
                trial.read(TrialKeys.FRAILTY),
                trial.read(TrialKeys.EXCESS_ZEROS));
    }

    private static void checkCalibration(YamlNode trial, ImputationModel model, Correlation correlation, int visits) {
        Stream.of(
                        TrialKeys.RATES,
                        TrialKeys.RATE_RATIOS,
                        TrialKeys.DISPERSION,
                        TrialKeys.ZERO_SHARE,
                        TrialKeys.LATER_RATIOS,
                        TrialKeys.COVARIATE_EFFECT,
                        TrialKeys.RHO)
                .forEach(key -> trial.get(key).refuseIfPresent("is drawn from the prior in a calibration study."));
        if (correlation == Correlation.UNSTRUCTURED && visits > MOST_UNSTRUCTURED_VISITS) {
            trial.get(TrialKeys.VISITS)
                    .refuse("may list at most " + MOST_UNSTRUCTURED_VISITS
                            + " visits to calibrate unstructured correlation.");
        }
        if (model.covariateEffects() == CovariateEffects.PER_VISIT) {
            trial.refuse(
                    "has one covariate effect, so a calibration study needs imputationModel.covariateEffects common.");
        }
    }

    /** Under the beta-binomial margin an exposure is a number of trials. */
    private static Range exposures(MarginFamily margin) {
        return margin.has(MarginFamily.Trait.OUT_OF_TRIALS) ? whole(1, 1000).range() : POSITIVE;
    }

    /** Under the beta-binomial margin a rate is a probability. */
    private static Range rates(MarginFamily margin) {
        return margin.has(MarginFamily.Trait.OUT_OF_TRIALS) ? StudyKeys.PROBABILITY : POSITIVE;
    }

    private static TrueParameters truth(YamlNode trial, MarginFamily margin, Correlation correlation, int visits) {
        CorrelationStructure structure = CorrelationStructure.of(correlation, visits);
        YamlNode rho = trial.get(TrialKeys.RHO);
        boolean inflated = margin.has(MarginFamily.Trait.ZERO_PARAMETERS);
        if (!inflated) {
            trial.get(TrialKeys.ZERO_SHARE).refuseIfPresent("goes with the margin zero-inflated.");
        }
        TrueParameters truth = new TrueParameters(
                trial.perVisit(TrialKeys.RATES.narrowedTo(oneOrMore(rates(margin))), visits),
                trial.perVisit(TrialKeys.RATE_RATIOS, visits),
                trial.perVisit(TrialKeys.DISPERSION, visits),
                trial.read(TrialKeys.COVARIATE_EFFECT),
                trial.read(TrialKeys.RHO),
                inflated ? byArm(trial, TrialKeys.ZERO_SHARE) : null,
                trial.has(TrialKeys.LATER_RATIOS) ? byArm(trial, TrialKeys.LATER_RATIOS) : null);
        if (truth.rho().size() != structure.size()) {
            rho.refuse("needs " + Labels.count(structure.size(), "value") + " for " + correlation.key()
                    + " correlation over " + Labels.count(visits, "visit") + ".");
        } else if (!structure.allows(truth.psi())) {
            rho.refuse("does not make a positive definite correlation matrix.");
        }
        return truth;
    }

    /** Reads a required key that has one number for each arm, or one for both. */
    private static List<Double> byArm(YamlNode trial, Key<List<Double>> key) {
        YamlNode node = trial.get(key).required();
        List<Double> values = trial.read(key);
        if (values.isEmpty() || values.size() > 2) {
            node.refuseIfPresent("must have one number for each of the two arms, the reference first.");
            return List.of(0.5, 0.5);
        }
        return List.of(values.get(0), values.get(values.size() - 1));
    }

    private static Study.@Nullable BaselineSpec baseline(YamlNode node, MarginFamily margin) {
        if (!node.present()) {
            return null;
        }
        double exposure = node.read(BaselineKeys.EXPOSURE.narrowedTo(exposures(margin)));
        Study.BaselineSpec spec = new Study.BaselineSpec(
                node.read(BaselineKeys.RATE.narrowedTo(rates(margin))),
                node.read(BaselineKeys.DISPERSION),
                exposure,
                node.read(BaselineKeys.EFFECT),
                node.read(
                        margin.has(MarginFamily.Trait.OUT_OF_TRIALS)
                                ? BaselineKeys.MINIMUM.narrowedTo(whole(0, (int) exposure))
                                : BaselineKeys.MINIMUM));
        if (!(new BaselineLaw(spec, margin).eligible() >= 1e-4)) {
            node.get(BaselineKeys.MINIMUM).refuse("is so high that hardly anybody with that baseline rate reaches it.");
        }
        return spec;
    }

    static Dropout dropout(YamlNode root, Study.TrialSpec trial, ImputationModel model) {
        YamlNode dropout = root.read(StudyKeys.DROPOUT);
        int visits = trial.visits().size();
        PerVisit share = dropout.perVisit(DropoutKeys.SHARES, visits);
        if (dropout.present()
                && IntStream.range(0, visits).mapToDouble(share::at).sum() >= 1) {
            dropout.get(DropoutKeys.SHARES)
                    .refuse(
                            "must add up to less than 1 over the visits: each is the share that first goes missing there.");
        } else if (dropout.present()) {
            dropout.get(DropoutKeys.SHARES).required();
        }
        YamlNode retrieved = dropout.get(DropoutKeys.RETRIEVED);
        boolean partial = dropout.read(DropoutKeys.PARTIAL);
        if ((retrieved.present() || partial)
                && (!trial.family().has(MarginFamily.Trait.GAMMA_POISSON)
                        || !model.margin().has(MarginFamily.Trait.GAMMA_POISSON))) {
            dropout.refuse("can have retrieved or partial with the negative binomial margin alone.");
        } else if (partial && (retrieved.present() || trial.excessZeros() > 0)) {
            dropout.get(DropoutKeys.PARTIAL).refuse("cannot go with dropout.retrieved or trial.excessZeros.");
        }
        if (!retrieved.present()) {
            root.get(StudyKeys.TRIAL).get(TrialKeys.LATER_RATIOS).refuseIfPresent("goes with dropout.retrieved.");
        } else if (trial.truth() != null) {
            root.get(StudyKeys.TRIAL).get(TrialKeys.LATER_RATIOS).required();
        }

        return new Dropout(
                share,
                dropout.read(DropoutKeys.ACTIVE_ARM),
                dropout.read(DropoutKeys.COVARIATE),
                dropout.read(DropoutKeys.LAST_LOG_RATE),
                dropout.optional(DropoutKeys.RETRIEVED),
                partial ? Boolean.TRUE : null);
    }
}
