package org.countwise.statistics.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.countwise.shared.math.Sums;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.SimulatedParticipant;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.CountLaw;
import org.countwise.statistics.model.Margin;
import org.countwise.statistics.model.MarginalModel;
import org.jspecify.annotations.Nullable;

/** A simulated trial's participants and the true margins of their counts, before anybody leaves. Arrays are by participant, or by cell. */
final class Cohort implements MarginalModel {
    final int size;
    final int visits;
    final SimulatedParticipant[] people;
    final double[] x;

    /** The baseline counts. It is empty when the study has none. */
    final double[] baseline;

    /** The time of death, or infinity. */
    final double[] deaths;

    /** By cell, the uniform number that decides on dropout. */
    final double[] leaving;

    final List<Span> periods;
    final WithinPeriod within;

    private final Study.TrialSpec spec;
    private final TrueParameters truth;
    private final Margin margin;
    private final int[] arms;
    private final Map<Double, CountLaw> laws = new ConcurrentHashMap<>();

    /** What the covariate and the baseline add to each participant's log rates. */
    private final double[] shifts;

    /** The study's further multiplier on each participant's rates, and whether each cell is an excess zero. No rule knows of either. */
    private final double[] frailties;

    private final boolean[] zeroed;
    private double @Nullable [] baselineShifts;

    /** With {@code twins}, everybody in a block of the allocation has the same random numbers, which steadies contrasts. */
    Cohort(Study study, TrueParameters truth, int size, boolean twins, RandomStream random) {
        spec = study.trial();
        this.truth = truth;
        this.size = size;
        visits = spec.visits().size();
        margin = Margin.of(spec.family());
        periods = spec.periods();
        within = new WithinPeriod(spec.trend());
        arms = IntStream.range(0, size).map(spec::arm).toArray();
        int block = twins ? spec.block() : 1;
        x = shared(block, random::normal);
        if (spec.truth() == null) {
            // The intercepts' prior applies at the covariate's mean.
            double mean = Sums.mean(x);
            Arrays.setAll(x, i -> x[i] - mean);
        }
        people = new SimulatedParticipant[size];
        frailties = new double[size];
        leaving = new double[size * visits];
        zeroed = new boolean[leaving.length];
        SimulatedParticipant.Generator generator = spec.generating().generator(visits, truth.psi());
        for (int i = 0; i < size; i++) {
            if (i % block == 0) {
                people[i] = generator.next(drawCells(i, random), random);
            } else {
                people[i] = people[i - 1];
                frailties[i] = frailties[i - 1];
                System.arraycopy(leaving, (i - 1) * visits, leaving, i * visits, visits);
                System.arraycopy(zeroed, (i - 1) * visits, zeroed, i * visits, visits);
            }
        }
        BaselineLaw law = spec.baseline() == null ? null : new BaselineLaw(spec.baseline(), spec.family());
        baseline = law == null ? new double[0] : shared(block, () -> law.count(random.uniform()));
        shifts = IntStream.range(0, size)
                .mapToDouble(
                        i -> truth.covariateEffect() * x[i] + (law == null ? 0 : Math.log(law.multiplier(baseline[i]))))
                .toArray();
        Mortality mortality = study.death();
        deaths = shared(block, () -> mortality == null ? Double.POSITIVE_INFINITY : random.uniform());
        for (int i = 0; i < size && mortality != null; i++) {
            double share =
                    mortality.time(arms[i], frailties[i] * people[i].multiplier(dispersion(arms[i], 0)), deaths[i]);
            deaths[i] =
                    share > 0 && share <= 1 ? share * periods.get(visits - 1).to() : Double.POSITIVE_INFINITY;
        }
    }

    /** Draws a number for each block of participants. */
    private double[] shared(int block, DoubleSupplier draw) {
        double[] values = new double[size];
        Arrays.setAll(values, i -> i % block == 0 ? draw.getAsDouble() : values[i - 1]);
        return values;
    }

    /** Draws one participant's frailty, zeros and dropout numbers, and returns a standard normal number for each visit. */
    private double[] drawCells(int i, RandomStream random) {
        frailties[i] = spec.frailty() == 0
                ? 1
                : new GammaDistribution(null, 1 / spec.frailty(), spec.frailty())
                        .inverseCumulativeProbability(random.uniform());
        double[] noise = new double[visits];
        for (int j = 0; j < visits; j++) {
            noise[j] = random.normal();
            leaving[i * visits + j] = random.uniform();
            zeroed[i * visits + j] = random.uniform() < spec.excessZeros();
        }
        return noise;
    }

    private double dispersion(int arm, int visit) {
        return Math.max(SimulatedTrial.POISSON, truth.dispersion().at(arm, visit));
    }

    /** The share of a period that a participant lives through. */
    double lived(int participant, int visit) {
        Span period = periods.get(visit);
        return deaths[participant] >= period.to()
                ? 1
                : Math.max(0, deaths[participant] - period.from()) / period.length();
    }

    /** Every count while the assigned arm continues, with {@link Trial#ABSENT} after a death. */
    int[] assignedCounts() {
        return IntStream.range(0, leaving.length)
                .map(cell -> lived(cell / visits, cell % visits) == 0
                        ? Trial.ABSENT
                        : people[cell / visits].count(cell % visits, assigned(cell / visits, cell % visits)))
                .toArray();
    }

    @Override
    public double referenceLogRate(int participant, int visit) {
        return Math.log(margin.predictorAt(truth.rates().at(visit))) + shifts[participant];
    }

    @Override
    public int arm(int participant) {
        return arms[participant];
    }

    @Override
    public double effectIn(int arm, int participant, int visit) {
        return truth.tau(arm, visit) + truth.delta(arm) * x[participant];
    }

    @Override
    public double laterEffect(int participant) {
        return Math.log(Objects.requireNonNull(truth.laterRatios()).get(arms[participant]));
    }

    @Override
    public synchronized double baselineShift(int visit) {
        if (baselineShifts == null) {
            double rate = Sums.mean(baseline)
                    / Objects.requireNonNull(spec.baseline()).exposure();
            baselineShifts = IntStream.range(0, visits)
                    .mapToDouble(j -> Math.log(rate
                            / Sums.mean(IntStream.range(0, size)
                                    .mapToDouble(i -> unseen(i, j) * Math.exp(referenceLogRate(i, j)))
                                    .toArray())))
                    .toArray();
        }
        return baselineShifts[visit];
    }

    /** The factor on a cell's rate that the model does not know of. */
    private double unseen(int participant, int visit) {
        return zeroed[participant * visits + visit] ? 0 : frailties[participant] / (1 - spec.excessZeros());
    }

    @Override
    public CellLaw law(int participant, int visit, double logRate, double armShare) {
        int arm = arms[participant];
        double reference = dispersion(0, visit);
        double alpha = armShare == 1
                ? dispersion(arm, visit)
                : reference * Math.pow(dispersion(arm, visit) / reference, armShare);
        double lived = lived(participant, visit);
        double exposure = spec.exposure().at(visit);
        return new CellLaw(
                margin.withExtra(laws.computeIfAbsent(alpha, margin::law), truth.extraValue(margin, arm, armShare)),
                margin.exposureFactor(exposure)
                        * within.eventsBy(lived)
                        * unseen(participant, visit)
                        * Math.exp(logRate),
                exposure * lived);
    }
}
