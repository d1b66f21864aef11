package org.countwise.statistics.simulate;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Span;
import org.countwise.statistics.dependence.Dependence;
import org.countwise.statistics.math.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * A simulation study, with its defaults filled in.
 *
 * @param replicates simulated trials; in an agreement study, for each of {@code trueOmega}
 * @param trueOmega the mechanisms that generate the active arm's counts from dropout onward
 * @param omega the rules that impute them
 * @param strategies further rules, for the estimands alone
 * @param namedRules further rules as a plan writes them, for the estimands alone
 * @param byArm true when the covariate's effect differs by arm in the imputation model
 * @param estimands null when it asks for none
 * @param shareTrials whether the mechanisms share their trials, whose retained counts do not depend on the mechanism
 * @param analyses the study's analysis model, then any that are compared with it
 * @param planning null unless it is a power study
 * @param from the SHA-256 of the earlier fit's draws that give the true parameters; null when the study states them all
 */
public record Study(
        @Nullable String title,
        Kind study,
        int replicates,
        TrialSpec trial,
        Dropout dropout,
        List<Double> trueOmega,
        List<Double> omega,
        @Nullable List<Strategy> strategies,
        @Nullable List<Estimand> estimands,
        boolean shareTrials,
        int imputations,
        ImputationModel imputationModel,
        SamplerSpec sampler,
        List<AnalysisSpec> analyses,
        PoolingSpec pooling,
        long seed,
        @Nullable Mortality death,
        @Default("[]") List<Rule> namedRules,
        @Default("false") boolean byArm,
        @Nullable Planning planning,
        @Nullable String from) {

    /**
     * What a power study asks.
     *
     * @param sizes the numbers of participants to simulate; for a search, the one to start from
     * @param targetPower null unless the size is to be searched for
     */
    public record Planning(
            List<Integer> sizes,
            @Nullable Double targetPower,
            @Nullable Testing testing) {}

    public enum Kind implements Keyed {
        RECOVERY,
        AGREEMENT,
        CALIBRATION,
        CHECKS,
        POWER
    }

    /**
     * A trial with one standard normal covariate.
     *
     * @param allocation the arms' shares in each block of participants
     * @param trend within each period, the rate at its end over that at its start
     * @param drawn the model from whose prior a calibration study draws the parameters
     * @param margin null for the negative binomial
     * @param truth null in a calibration study, where each trial draws its own from {@code priors}
     * @param frailty the variance of a gamma multiplier, of mean 1, on all of a participant's rates
     * @param excessZeros the chance that a count is set to zero; the others' means grow so that the rates hold
     */
    public record TrialSpec(
            int participants,
            List<String> arms,
            List<String> visits,
            PerVisit exposure,
            String covariate,
            @Nullable BaselineSpec baseline,
            @Nullable MarginFamily margin,
            @Nullable Correlation correlation,
            @Nullable TrueParameters truth,
            ImputationModel.Priors priors,
            double frailty,
            double excessZeros,
            @Default("gaussian-copula") DependenceFamily dependence,
            @Default("[1, 1]") List<Integer> allocation,
            @Default("1") double trend,
            @Nullable Drawn drawn) {
        /** Which parameters differ by arm or by visit, when they are drawn from the prior. */
        public record Drawn(ImputationModel.Dispersion dispersion, boolean byArm) {}

        /** The number of participants in one block of the allocation. */
        public int block() {
            return allocation.stream().mapToInt(share -> share).sum();
        }

        /** A participant's arm. Each block has its arms in order. */
        public int arm(int participant) {
            int place = participant % block();
            int arm = 0;
            while (place >= allocation.get(arm)) {
                place -= allocation.get(arm++);
            }
            return arm;
        }

        /** The time that each visit covers, with exposure as the unit of time. */
        List<Span> periods() {
            List<Span> periods = new ArrayList<>();
            for (int j = 0; j < visits.size(); j++) {
                double from = j == 0 ? 0 : periods.get(j - 1).to();
                periods.add(new Span(from, from + exposure.at(j)));
            }
            return periods;
        }

        public MarginFamily family() {
            return requireNonNullElse(margin, MarginFamily.NEGATIVE_BINOMIAL);
        }

        /** The name of the trial's one categorical column, which holds the covariate's sign. */
        public String stratum() {
            return covariate + "_sign";
        }

        /** The dependence that generates the counts. */
        Dependence generating() {
            return Dependence.of(new ImputationModel(
                    CovariateEffects.COMMON,
                    correlation,
                    priors,
                    family(),
                    ImputationModel.Dispersion.COMMON,
                    ImputationModel.Sharing.COMMON,
                    dependence));
        }
    }

    /**
     * A baseline count of the trial's margin, without excess zeros, on which the later rates depend as the imputation model supposes.
     *
     * @param effect that of the margin's baseline term, centred at its expectation
     * @param minimum the fewest events with which a participant enters the trial
     */
    public record BaselineSpec(double rate, double dispersion, double exposure, double effect, int minimum) {}

    /** The rules under which the estimands are judged. */
    public List<Rule> rules() {
        return Stream.of(
                        omega.stream().map(share -> Rule.omega("omega " + Numbers.exact(share), share)),
                        requireNonNullElse(strategies, List.<Strategy>of()).stream()
                                .map(strategy -> Rule.strategy(strategy.key(), strategy)),
                        namedRules.stream())
                .flatMap(rules -> rules)
                .toList();
    }

    /** True when an estimand needs each event's time. */
    boolean needsEventTimes() {
        return estimands != null
                && estimands.stream().anyMatch(estimand -> estimand.estimator().is(EstimatorChoice.Trait.EVENT_TIMES));
    }

    /** The random numbers of one replicate. */
    public RandomStream random(int replicate) {
        return RandomStream.of(seed, RandomStream.Purpose.SIMULATED_TRIAL, replicate, 0);
    }

    /** The contrasts of all the estimands, in order. */
    public List<EstimateKey> contrasts() {
        List<String> arms = trial.arms();
        return requireNonNullElse(estimands, List.<Estimand>of()).stream()
                .flatMap(estimand -> estimand.pairsIn(arms).stream()
                        .map(pair -> new EstimateKey(estimand.name(), "", arms.get(pair[0]), arms.get(pair[1]), "")))
                .toList();
    }

    public FitSpec fitSpec(long fitSeed) {
        return new FitSpec(imputationModel, sampler, imputations, fitSeed);
    }
}
