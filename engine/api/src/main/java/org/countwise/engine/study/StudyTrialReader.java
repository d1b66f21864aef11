package org.countwise.engine.study;

import static org.countwise.input.plan.yaml.Range.POSITIVE;
import static org.countwise.input.plan.yaml.ValueTypes.oneOrMore;
import static org.countwise.input.plan.yaml.ValueTypes.whole;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.engine.study.StudyKeys.BaselineKeys;
import org.countwise.engine.study.StudyKeys.DropoutKeys;
import org.countwise.engine.study.StudyKeys.TrialKeys;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.ScheduleReader;
import org.countwise.input.plan.keys.ModelKeys;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.text.Labels;
import org.countwise.statistics.simulate.BaselineLaw;
import org.countwise.statistics.simulate.Dropout;
import org.countwise.statistics.simulate.Mortality;
import org.countwise.statistics.simulate.Study;
import org.jspecify.annotations.Nullable;

/** Reads how a study's trials are generated. */
final class StudyTrialReader {
    /** Calibration draws each correlation uniformly and rejects invalid matrices. With more visits, nearly all would be rejected. */
    private static final int MOST_UNSTRUCTURED_VISITS = 6;

    private static final int MOST_ARMS = 10;

    private StudyTrialReader() {}

    /** An earlier fit, if there is one, takes the imputation model's place as the source of the defaults. */
    static Study.TrialSpec read(YamlNode root, ImputationModel model, boolean fromPrior, @Nullable EarlierFit earlier) {
        YamlNode trial = root.read(StudyKeys.TRIAL);
        boolean byArm = root.read(StudyKeys.BY_ARM);
        ImputationModel source = earlier == null ? model : earlier.model();
        if (earlier != null) {
            Stream.of(TrialKeys.VISITS, TrialKeys.MARGIN, TrialKeys.DEPENDENCE, TrialKeys.CORRELATION)
                    .forEach(key ->
                            trial.get(key).refuseIfPresent("is that of the earlier fit in trial.from. Leave it out."));
        }
        List<String> visits = earlier == null ? ScheduleReader.labels(trial.get(TrialKeys.VISITS)) : earlier.visits();
        List<String> arms = arms(trial, earlier);
        int participants = StudyPlanning.sizes(root, visits.size()).get(0);
        DependenceFamily dependence = trial.read(
                TrialKeys.DEPENDENCE,
                earlier == null && (trial.has(TrialKeys.RHO) || trial.has(TrialKeys.CORRELATION))
                        ? DependenceFamily.GAUSSIAN_COPULA
                        : source.dependence());
        Correlation correlation = dependence.sharesOneMultiplier()
                ? null
                : trial.read(TrialKeys.CORRELATION, Objects.requireNonNullElse(source.correlation(), Correlation.AR1));
        MarginFamily margin = trial.read(TrialKeys.MARGIN, source.margin());
        if (model.margin().has(MarginFamily.Trait.OUT_OF_TRIALS) && margin != model.margin()) {
            trial.get(TrialKeys.MARGIN)
                    .refuse("can pass its trials, so it cannot be fitted with imputationModel.margin "
                            + model.margin().key() + ".");
        }
        if (dependence.sharesOneMultiplier()) {
            trial.get(TrialKeys.CORRELATION).refuseIfPresent("goes with the copula, not with the gamma frailty.");
            if (!margin.has(MarginFamily.Trait.GAMMA_POISSON)) {
                trial.get(TrialKeys.MARGIN)
                        .refuse("must be negative-binomial when trial.dependence is the gamma frailty.");
            }
        }
        ImputationModel.Dispersion drawn = trial.read(TrialKeys.DISPERSION_BY, model.dispersion());
        if (fromPrior) {
            checkCalibration(trial, model, correlation, visits.size());
        } else {
            Stream.of(TrialKeys.PRIORS, TrialKeys.DISPERSION_BY, TrialKeys.BY_ARM)
                    .forEach(key -> trial.get(key).refuseIfPresent("goes with study: calibration."));
        }
        return new Study.TrialSpec(
                participants,
                arms,
                visits,
                earlier != null && !trial.has(TrialKeys.EXPOSURE)
                        ? earlier.exposure()
                        : trial.perVisit(TrialKeys.EXPOSURE.narrowedTo(oneOrMore(exposures(margin))), visits.size()),
                trial.read(TrialKeys.COVARIATE),
                baseline(trial.read(TrialKeys.BASELINE), margin),
                margin == MarginFamily.NEGATIVE_BINOMIAL ? null : margin,
                correlation,
                fromPrior
                        ? null
                        : new TruthReader(trial, arms, Math.max(1, visits.size()))
                                .read(
                                        margin,
                                        correlation,
                                        earlier == null
                                                ? null
                                                : new EarlierTruth(earlier, arms, trial.has(TrialKeys.BASELINE))
                                                        .of(earlier.mean())),
                PlanReader.priors(trial.read(TrialKeys.PRIORS), model.priors()),
                trial.read(TrialKeys.FRAILTY),
                trial.read(TrialKeys.EXCESS_ZEROS),
                dependence,
                allocation(trial, arms),
                trial.read(TrialKeys.TREND),
                fromPrior
                        ? new Study.TrialSpec.Drawn(
                                ModelKeys.DISPERSION.allows(drawn, dependence)
                                        ? drawn
                                        : ImputationModel.Dispersion.COMMON,
                                trial.read(TrialKeys.BY_ARM, byArm))
                        : null);
    }

    /** When the study lists no arms and gives its rate ratios by arm, those are the active ones. */
    private static List<String> arms(YamlNode trial, @Nullable EarlierFit earlier) {
        List<String> arms = new ArrayList<>(
                earlier == null || trial.has(TrialKeys.ARMS) ? trial.read(TrialKeys.ARMS) : earlier.arms());
        if (earlier != null
                && !trial.has(TrialKeys.RATE_RATIOS)
                && arms.size() > 1
                && (!earlier.arms().containsAll(arms)
                        || !arms.get(0).equals(earlier.arms().get(0)))) {
            trial.get(TrialKeys.ARMS)
                    .refuse("must be among the earlier fit's, " + Labels.list(earlier.arms())
                            + ", with its reference first. Other arms need trial.rateRatios.");
        }
        if (!trial.has(TrialKeys.ARMS) && trial.get(TrialKeys.RATE_RATIOS).isMap()) {
            arms.subList(1, arms.size()).clear();
            trial.get(TrialKeys.RATE_RATIOS).entries().keySet().stream()
                    .filter(arm -> !arms.contains(arm))
                    .forEachOrdered(arms::add);
        }
        if (arms.size() < 2 || arms.size() > MOST_ARMS) {
            trial.get(TrialKeys.ARMS).refuse("must name from 2 to " + MOST_ARMS + " arms, the reference first.");
            return Objects.requireNonNull(TrialKeys.ARMS.defaultValue());
        }
        return List.copyOf(arms);
    }

    private static List<Integer> allocation(YamlNode trial, List<String> arms) {
        List<Integer> shares = trial.read(TrialKeys.ALLOCATION);
        if (shares.size() != arms.size()) {
            trial.get(TrialKeys.ALLOCATION)
                    .refuseIfPresent("must have a whole number for each of the arms " + Labels.list(arms) + ".");
            return Collections.nCopies(arms.size(), 1);
        }
        return shares;
    }

    static @Nullable Mortality death(YamlNode node, Study.TrialSpec trial) {
        if (!node.present()) {
            return null;
        }
        double frailty = node.read(StudyKeys.DeathKeys.FRAILTY);
        if (frailty != 0 && trial.frailty() == 0 && !trial.dependence().sharesOneMultiplier()) {
            node.get(StudyKeys.DeathKeys.FRAILTY)
                    .refuse("needs a gamma multiplier: trial.dependence gamma-frailty, or trial.frailty.");
        }
        if (trial.family().has(MarginFamily.Trait.OUT_OF_TRIALS)) {
            node.refuse("does not go with the margin " + trial.family().key()
                    + ", whose periods are whole numbers of trials.");
        }
        if (!node.read(StudyKeys.DeathKeys.KNOWN) && trial.drawn() != null) {
            node.get(StudyKeys.DeathKeys.KNOWN)
                    .refuse(
                            "must be true in a calibration study, which compares the imputed counts with the true ones.");
        }
        return new Mortality(
                TruthReader.byArm(node, StudyKeys.DeathKeys.SHARE, trial.arms(), 1),
                frailty,
                node.read(StudyKeys.DeathKeys.KNOWN));
    }

    private static void checkCalibration(
            YamlNode trial, ImputationModel model, @Nullable Correlation correlation, int visits) {
        Stream.of(
                        TrialKeys.FROM,
                        TrialKeys.RATES,
                        TrialKeys.RATE_RATIOS,
                        TrialKeys.DISPERSION,
                        TrialKeys.ZERO_SHARE,
                        TrialKeys.ZERO_ODDS,
                        TrialKeys.BY_ARM_EFFECT,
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
    static Range rates(MarginFamily margin) {
        return margin.has(MarginFamily.Trait.OUT_OF_TRIALS) ? StudyKeys.PROBABILITY : POSITIVE;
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
