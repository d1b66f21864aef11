package org.countwise.statistics.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.JointLaw;
import org.countwise.statistics.math.Elementary;
import org.jspecify.annotations.Nullable;

/** One value of the paper's parameter vector theta, on the natural scale, and the margins that it gives a trial's counts. */
public final class Parameters implements MarginalModel {
    private final ModelLayout layout;
    private final LinearPredictor predictor;
    private final Trial trial;
    private final double[] values;

    /** The margin's law at each of the dispersions. */
    private final CountLaw[] laws;

    /** The laws at dispersions that lie between two arms', made on first use. */
    private final Map<Double, CountLaw> between = new ConcurrentHashMap<>(0);

    /** Each visit's {@link #baselineShift}, computed on first use. Two threads that race compute the same numbers. */
    private volatile double @Nullable [] baselineShifts;

    public Parameters(ModelLayout layout, double[] values) {
        if (values.length != layout.size()) {
            throw new IllegalArgumentException("a draw has " + values.length + " parameters, not " + layout.size());
        }
        this.layout = layout;
        this.values = values;
        predictor = layout.predictor();
        trial = layout.trial();
        laws = new CountLaw[layout.firstDependence() - layout.firstDispersion()];
        Arrays.setAll(laws, k -> layout.margin().law(values[layout.firstDispersion() + k]));
    }

    public Trial trial() {
        return trial;
    }

    /** The dependence's parameters psi. */
    public double[] dependenceValues() {
        return layout.dependencePart(values);
    }

    /** The joint distribution of each participant's counts. */
    public JointLaw jointLaw() {
        return layout.dependence().jointLaw(this);
    }

    @Override
    public double referenceLogRate(int participant, int visit) {
        return predictor.reference(values, participant, visit);
    }

    @Override
    public int arm(int participant) {
        return trial.arm()[participant];
    }

    @Override
    public double effectIn(int arm, int participant, int visit) {
        return predictor.effect(values, arm, participant, visit);
    }

    @Override
    public double laterEffect(int participant) {
        return values[predictor.gamma(trial.arm()[participant])];
    }

    @Override
    public double baselineShift(int visit) {
        double[] shifts = baselineShifts;
        if (shifts == null) {
            double baseline = Sums.mean(IntStream.range(0, trial.size())
                    .mapToDouble(requireNonNull(trial.baseline())::rate)
                    .filter(Double::isFinite)
                    .toArray());
            shifts = IntStream.range(0, trial.visitCount())
                    .mapToDouble(j -> Math.log(baseline / meanReferenceRate(j)))
                    .toArray();
            baselineShifts = shifts;
        }
        return shifts[visit];
    }

    private double meanReferenceRate(int visit) {
        return Sums.mean(IntStream.range(0, trial.size())
                .mapToDouble(i -> Elementary.exp(referenceLogRate(i, visit)))
                .toArray());
    }

    @Override
    public CellLaw law(int participant, int visit, double logRate, double armShare) {
        Margin margin = layout.margin();
        int arm = trial.arm()[participant];
        double exposure = trial.exposureAt(participant, visit);
        CountLaw law = plainLaw(layout.alpha(0, visit), layout.alpha(arm, visit), armShare);
        return new CellLaw(
                margin.withExtra(law, layout.extraValue(values, arm, armShare)),
                margin.exposureFactor(exposure) * Elementary.exp(logRate),
                exposure);
    }

    /** The law whose log dispersion lies this share of the way from the reference arm's to the own arm's, given the positions of the two. */
    private CountLaw plainLaw(int reference, int own, double armShare) {
        if (own == reference || armShare == 1 || armShare == 0) {
            return laws[(armShare == 0 ? reference : own) - layout.firstDispersion()];
        }
        return between.computeIfAbsent(
                values[reference] * Math.pow(values[own] / values[reference], armShare), layout.margin()::law);
    }

    /** The law that the fit gives a count that was recorded from the trigger onward: gamma in place of tau, and the reference arm's dispersion. */
    public CellLaw later(int participant, int visit) {
        return law(participant, visit, referenceLogRate(participant, visit) + laterEffect(participant), 0);
    }

    /** The law that the fit gives a count. */
    public CellLaw fitted(int participant, int visit) {
        return visit < trial.trigger()[participant] ? assigned(participant, visit) : later(participant, visit);
    }
}
