package org.countwise.statistics.dependence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.countwise.input.Trials;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.plan.DependenceFamily;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.LeaveOneOut;
import org.countwise.statistics.check.PredictiveChecks;
import org.countwise.statistics.impute.AssumedLaws;
import org.countwise.statistics.impute.Assumption;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.impute.RuleMargins;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.model.Prior;
import org.countwise.statistics.sampler.Posterior;
import org.countwise.statistics.sampler.PosteriorSampler;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What every {@link Dependence} must do. Its likelihood, imputations, replicates, residuals and simulations must all describe one joint law, whose
 * margins are the model's. The trials have three visits, with negative binomial margins of size 2. The reference arm's means are 2, 3 and 4, and the active
 * arm's are half of those.
 */
public abstract class DependenceContract {
    private static final int MANY = 4000;
    private static final int PRECISE = 4096;
    private static final double[] ACTIVE_MEANS = {1, 1.5, 2};
    private static final ImputationModel MODEL = new ImputationModel(
            CovariateEffects.COMMON,
            Correlation.AR1,
            ImputationModel.Priors.PUBLISHED,
            MarginFamily.NEGATIVE_BINOMIAL,
            ImputationModel.Dispersion.COMMON,
            ImputationModel.Sharing.COMMON,
            DependenceFamily.GAUSSIAN_COPULA);
    private static final Rule CONTINUED = Rule.omega("continued", 0);
    private static final Rule COPY = Rule.strategy("copy", Strategy.COPY_REFERENCE);

    private final Dependence dependence;

    /** The true parameters of a trial without covariates, in the sampler's coordinates. */
    private final double[] raw;

    private final RandomStream random = RandomStream.of(1, RandomStream.Purpose.REPLICATE, 0, 0);

    /** {@code rawPsi} gives the dependence's own parameters for three visits, in the sampler's coordinates. */
    protected DependenceContract(Dependence dependence, double... rawPsi) {
        this.dependence = dependence;
        raw = DoubleStream.concat(DoubleStream.of(2, 3, 4, 0.5, 0.5).map(Math::log), Arrays.stream(rawPsi))
                .toArray();
    }

    private ModelLayout layout(Trial trial) {
        return new ModelLayout(trial, MODEL, dependence);
    }

    private Parameters truth(Trial trial) {
        return new Parameters(layout(trial), layout(trial).natural(raw));
    }

    private static LogPosterior posterior(ModelLayout layout, RandomStream random) {
        return layout.dependence().posterior(new FittedCells(layout), new Prior(layout, MODEL.priors()), random);
    }

    /** The probability of one participant's counts, of which any may be missing. */
    private double probability(int arm, int... counts) {
        Trial trial = Trials.copies(1, 3, counts);
        trial.arm()[0] = arm;
        return Math.exp(truth(trial).jointLaw().logProbability(0, PRECISE, random));
    }

    /** A draw at the true parameters, whose latent state has had time to reach its posterior. */
    private Draw draw(Trial trial) {
        ModelLayout layout = layout(trial.asRecorded());
        LogPosterior posterior = posterior(layout, random);
        posterior.moveTo(raw);
        IntStream.range(0, 20).forEach(sweep -> posterior.updateLatent(random));
        return new Draw(1, layout.natural(raw), posterior.latentState());
    }

    private int[] impute(Trial trial, Draw draw, Rule rule) {
        return new Imputer(layout(trial), 7)
                .from(draw)
                .apply(new RuleMargins(Scenario.of(rule), trial))
                .counts();
    }

    /** Complete counts from the model, for participants in alternating arms or all in the active one. */
    private Trial replicated(int size, boolean bothArms) {
        Trial trial = Trials.copies(size, 3, 0, 0, 0);
        Arrays.setAll(trial.arm(), i -> bothArms ? i % 2 : 1);
        JointLaw law = truth(trial).jointLaw();
        IntStream.range(0, size).forEach(i -> law.replicate(i, random, trial.count()));
        return trial;
    }

    private static IntStream atVisit(int[] counts, int visit) {
        return IntStream.range(0, counts.length / 3).map(i -> counts[3 * i + visit]);
    }

    /** Compares counts with their probabilities by a chi-square test, with everything above 3 in one class. */
    private static void assertFollow(IntStream counts, IntToDoubleFunction probability) {
        long[] found = new long[5];
        counts.forEach(y -> found[Math.min(4, y)]++);
        double[] expected =
                Arrays.copyOf(IntStream.range(0, 4).mapToDouble(probability).toArray(), 5);
        expected[4] = 1 - Arrays.stream(expected).sum();
        assertThat(new ChiSquareTest().chiSquareTest(expected, found)).isGreaterThan(1e-4);
    }

    private static IntToDoubleFunction negativeBinomial(int size, double mean) {
        return new PascalDistribution(null, size, size / (size + mean))::probability;
    }

    private void assertFollowTheJointLaw(int[] counts) {
        IntStream.range(0, 3).forEach(j -> assertFollow(atVisit(counts, j), negativeBinomial(2, ACTIVE_MEANS[j])));
        double given = probability(1, 0, Trial.MISSING, Trial.MISSING);
        assertFollow(
                IntStream.range(0, MANY).filter(i -> counts[3 * i] == 0).map(i -> counts[3 * i + 2]),
                y -> probability(1, 0, Trial.MISSING, y) / given);
    }

    @Test
    void theProbabilitiesHaveTheModelsMargins() {
        for (int y = 0; y < 4; y++) {
            int last = y;
            double summed = IntStream.range(0, 25)
                    .mapToDouble(first -> probability(1, first, Trial.MISSING, last))
                    .sum();
            assertThat(summed).isCloseTo(negativeBinomial(2, 2).applyAsDouble(y), withinPercentage(0.5));
        }
    }

    @Test
    void replicatesFollowTheJointLaw() {
        assertFollowTheJointLaw(replicated(MANY, false).count());
    }

    @Test
    void simulatedParticipantsFollowTheJointLawAndCanBeCompletedUnderARule() {
        Parameters truth = truth(Trials.copies(1, 3, 0, 0, 0));
        SimulatedParticipant.Generator generator = dependence.generator(3, truth.dependenceValues());
        int[] counts = new int[3 * MANY];
        IntStream.Builder copied = IntStream.builder();
        for (int i = 0; i < MANY; i++) {
            SimulatedParticipant person = generator.next(
                    DoubleStream.generate(random::normal).limit(3).toArray(), random);
            int[] own = IntStream.range(0, 3)
                    .map(j -> person.count(j, truth.assigned(0, j)))
                    .toArray();
            System.arraycopy(own, 0, counts, 3 * i, 3);
            if (own[0] == 1) {
                person.complete(
                        own,
                        1,
                        null,
                        new AssumedLaws(truth, Assumption.of(COPY, List.of("A0", "A1")), 0, 1, false, true, 1),
                        random);
                assertThat(own[0]).isEqualTo(1);
                copied.add(own[1]);
            }
        }
        assertFollowTheJointLaw(counts);
        assertFollow(
                copied.build(),
                y -> probability(0, 1, y, Trial.MISSING) / probability(0, 1, Trial.MISSING, Trial.MISSING));
    }

    @Test
    void conditionalResidualsAreUniformEvenWhenDropoutFollowsHighCounts() {
        Trial trial = replicated(MANY, false);
        IntStream.range(0, MANY)
                .filter(i -> trial.countAt(i, 1) > 1)
                .forEach(i -> trial.count()[trial.cell(i, 2)] = Trial.MISSING);
        JointLaw law = truth(trial).jointLaw();
        double[] last = IntStream.range(0, MANY)
                .filter(i -> trial.hasCount(i, 2))
                .mapToDouble(i -> law.conditionalResiduals(i, random)[2])
                .toArray();
        assertFollow(Arrays.stream(last).mapToInt(u -> (int) (5 * u)), fifth -> 0.2);
    }

    /** A ratio between two values of the parameters is compared, because the density is only defined up to a constant. */
    @Test
    void thePosteriorIsThePriorTimesTheProbabilityOnceLatentVariablesAreIntegratedOut() {
        ModelLayout layout = layout(Trials.copies(1, 3, 2, 0, 3));
        double[] excess = Stream.of(raw, Arrays.stream(raw).map(x -> x - 0.4).toArray())
                .mapToDouble(x -> Math.log(DoubleStream.generate(
                                        () -> Math.exp(posterior(layout, random).moveTo(x)))
                                .limit(MANY)
                                .sum())
                        - new Prior(layout, MODEL.priors()).logDensity(x, new double[x.length])
                        - new Parameters(layout, layout.natural(x)).jointLaw().logProbability(0, PRECISE, random))
                .toArray();
        assertThat(excess[0]).isCloseTo(excess[1], within(0.05));
    }

    @Test
    void theGradientEqualsFiniteDifferences() {
        ModelLayout plain = layout(Trials.random(new Random(1), 60, 3));
        for (ModelLayout layout : List.of(plain, plain.robust())) {
            LogPosterior posterior = posterior(layout, random);
            double[] x = new Random(2).doubles(layout.size(), -0.3, 0.6).toArray();
            double[] gradient = new double[x.length];
            assertThat(posterior.moveTo(x)).isFinite().isEqualTo(posterior.logDensity());
            posterior.gradient(gradient);
            for (int k = 0; k < x.length; k++) {
                double[] moved = x.clone();
                moved[k] += 1e-4;
                double above = posterior.moveTo(moved);
                moved[k] -= 2e-4;
                assertThat(gradient[k])
                        .as(layout.names().get(k))
                        .isCloseTo((above - posterior.moveTo(moved)) / 2e-4, within(1e-3));
            }
        }
    }

    @Test
    void itsParametersAreNamedAndCanBeDrawnFromTheirPrior() {
        DependenceParameters parameters = dependence.parameters(3);
        assertThat(parameters.names(List.of("1", "2", "3")))
                .hasSize(parameters.size())
                .doesNotHaveDuplicates();
        double[] drawn = parameters.drawFromPrior(random);
        assertThat(drawn).hasSize(parameters.size());
        assertThat(dependence.equivalent(dependence, drawn, 3)).isEqualTo(drawn);
    }

    /** The given counts are retained, or the last of them is kept. Under copy reference they are read as the reference arm's. */
    @ParameterizedTest
    @CsvSource({"3, false", "1, false", "1, true"})
    void aMissingCountFollowsItsLawGivenTheOthers(int trigger, boolean copyReference) {
        Trial trial = Trials.copies(MANY, trigger, 3, Trial.MISSING, 0);
        int arm = copyReference ? 0 : 1;
        double given = probability(arm, 3, Trial.MISSING, 0);
        assertFollow(
                atVisit(impute(trial, draw(trial), copyReference ? COPY : CONTINUED), 1),
                y -> probability(arm, 3, y, 0) / given);
    }

    @Test
    void aParticipantWithNoCountsIsImputedFromTheJointLaw() {
        Trial trial = Trials.copies(MANY, 0, Trial.MISSING, Trial.MISSING, Trial.MISSING);
        assertFollowTheJointLaw(impute(trial, draw(trial), CONTINUED));
    }

    /**
     * Half of the second period was recorded, with 3 events, and the visits on either side do not exist. By Keene and others (2014), the rest has
     * the size 2 + 3 and, under jump to reference, the mean 3 × 0.5 × (2 + 3) / (2 + 0.5 × 1.5).
     */
    @Test
    void theRestOfALonePeriodThatWasCutShortIsKeenesNegativeBinomial() {
        Trial recorded = Trials.copies(MANY, 2, Trial.ABSENT, 3, Trial.ABSENT);
        Trial trial = PartialPeriods.complete(recorded, PerVisit.all(2), 1);
        Arrays.fill(trial.exposure(), 1);
        Arrays.fill(trial.cutShort().exposure(), 0.5);
        int[] counts = impute(trial, draw(trial), Rule.omega("jump", 1));
        assertThat(IntStream.concat(atVisit(counts, 0), atVisit(counts, 2))).containsOnly(Trial.ABSENT);
        assertFollow(atVisit(counts, 1).map(y -> y - 3), negativeBinomial(5, 1.5 * 5 / 2.75));
    }

    /** Counts from the model, with triggers, kept counts and gaps. The gaps lie before, between and after other counts, and hold {@code gap}. */
    private Trial withGaps(int gap) {
        Trial trial = replicated(90, true);
        for (int i = 0; i < trial.size(); i++) {
            if (i % 5 == 0) {
                trial.trigger()[i] = 1;
                trial.count()[trial.cell(i, 1)] = Trial.MISSING;
            }
            int cell = trial.cell(i, i % 3);
            if (i % 7 < 3 && trial.count()[cell] >= 0) {
                trial.count()[cell] = gap;
            }
        }
        return trial;
    }

    @Test
    void imputingKeepsWhatIsGivenFillsWhatIsMissingAndSkipsWhatIsAbsent() {
        Trial trial = withGaps(Trial.ABSENT);
        Draw draw = draw(trial);
        assertThat(draw.latent()).hasSize(dependence.latentSize(trial));
        for (Rule rule : List.of(CONTINUED, COPY)) {
            int[] counts = impute(trial, draw, rule);
            assertThat(IntStream.range(0, counts.length))
                    .allMatch(cell ->
                            trial.state(cell).isImputed() ? counts[cell] >= 0 : counts[cell] == trial.count()[cell]);
        }
    }

    @Test
    void imputingIsReproducibleAndRulesShareTheirRandomNumbers() {
        Trial trial = withGaps(Trial.MISSING);
        Draw draw = draw(trial);
        int[] counts = impute(trial, draw, CONTINUED);
        assertThat(impute(trial, draw, CONTINUED)).isEqualTo(counts);
        assertThat(impute(trial, new Draw(2, draw.parameters(), draw.latent()), CONTINUED))
                .isNotEqualTo(counts);
        int[] raised = impute(trial, draw, new Rule("raised", PerVisit.all(0), null, Map.of("A1", 1.5), null));
        assertThat(raised).isNotEqualTo(counts);
        assertThat(IntStream.range(0, counts.length))
                .allMatch(cell -> (trial.arm()[cell / 3] == 1 && cell % 3 >= trial.trigger()[cell / 3])
                        ? raised[cell] >= counts[cell]
                        : raised[cell] == counts[cell]);
    }

    @Test
    void theFitRecoversTheTruthAndTreatsAnAbsentPeriodAsItDoesAMissingCount() {
        Trial absent = withGaps(Trial.ABSENT);
        Trial missing = absent.select(IntStream.range(0, absent.size()).toArray());
        for (int cell : absent.cellsWhere(state -> !state.exists())) {
            missing.count()[cell] = Trial.MISSING;
            absent.exposure()[cell] = 0;
        }
        try (Workers workers = new Workers(1)) {
            Stream<List<Object>> results = Stream.of(absent, missing).map(trial -> {
                ModelLayout layout = layout(trial);
                Posterior posterior = new PosteriorSampler(layout, new FitSpec(MODEL, SamplerSpec.DEFAULT, 2, 1))
                        .sample(workers, Progress.NONE);
                double[] truth = layout.natural(raw);
                assertThat(IntStream.range(0, truth.length))
                        .allMatch(k -> Math.abs(posterior.mean()[k] - truth[k])
                                < 4 * posterior.summary().get(k).sd());
                return List.of(
                        posterior.summary(),
                        PredictiveChecks.run(layout, 1, posterior, workers, Progress.NONE)
                                .checks(),
                        LeaveOneOut.of(layout, 1, posterior, workers, () -> {}).elpd());
            });
            assertThat(results.distinct()).hasSize(1);
        }
    }
}
