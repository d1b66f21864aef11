package org.countwise.statistics.model;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.countwise.shared.math.Sums;
import org.countwise.shared.trial.Design;
import org.countwise.statistics.math.Cholesky;
import org.jspecify.annotations.Nullable;

/** One value of theta, on the natural scale: log rate = eta(j) + tau(arm, j) + x' beta(j). */
public final class Parameters {
    private final ModelLayout layout;
    private final double[] values;
    private final CountLaw[] laws;
    private final double[] correlation;
    /** By visit, once it is asked for. Two threads can only work out the same. */
    private volatile double @Nullable [] baselineShifts;

    public Parameters(ModelLayout layout, double[] values) {
        if (values.length != layout.size()) {
            throw new IllegalArgumentException("a draw has " + values.length + " parameters, not " + layout.size());
        }
        this.layout = layout;
        this.values = values;
        laws = new CountLaw[layout.trial().visitCount()];
        for (int j = 0; j < laws.length; j++) {
            laws[j] = j > 0 && layout.alpha(j) == layout.alpha(0)
                    ? laws[0]
                    : layout.margin().law(dispersion(j));
        }
        correlation = layout.correlation().matrix(layout.rho(values));
    }

    /** The participant's log rate had they been in the reference arm. */
    public double referenceLogRate(int participant, int visit) {
        Design design = layout.design();
        double sum = values[layout.eta(visit)];
        for (int k = 0; k < design.columns(); k++) {
            sum += design.value(participant, k) * values[layout.beta(k, visit)];
        }
        return sum;
    }

    /** The effect tau of the participant's own arm, which is zero in the reference arm. */
    public double effect(int participant, int visit) {
        int arm = layout.trial().arm()[participant];
        return arm == 0 ? 0 : values[layout.tau(arm, visit)];
    }

    public double assignedLogRate(int participant, int visit) {
        return referenceLogRate(participant, visit) + effect(participant, visit);
    }

    /** Gamma of the participant's arm: the log rate ratio, to the reference arm, of counts recorded from the trigger onward. */
    public double laterEffect(int participant) {
        return values[layout.gamma(layout.trial().arm()[participant])];
    }

    /** What must be added to r(j) for the mean of exp r(j) over all participants to be their mean baseline rate. */
    public double baselineShift(int visit) {
        double[] shifts = baselineShifts;
        if (shifts == null) {
            int size = layout.trial().size();
            double baseline = Sums.mean(IntStream.range(0, size)
                    .mapToDouble(requireNonNull(layout.trial().baseline())::rate)
                    .filter(Double::isFinite)
                    .toArray());
            shifts = IntStream.range(0, laws.length)
                    .mapToDouble(j -> Math.log(baseline
                            / Sums.mean(IntStream.range(0, size)
                                    .mapToDouble(i -> Math.exp(referenceLogRate(i, j)))
                                    .toArray())))
                    .toArray();
            baselineShifts = shifts;
        }
        return shifts[visit];
    }

    public double dispersion(int visit) {
        return values[layout.alpha(visit)];
    }

    /** A cell's law at some log rate, with some share of its arm's kappa. */
    public CellLaw law(int participant, int visit, double logRate, double kappaShare) {
        Margin margin = layout.margin();
        double exposure = layout.trial().exposureAt(participant, visit);
        return new CellLaw(
                margin.inflate(
                        laws[visit], layout.zeroLogit(values, layout.trial().arm()[participant], kappaShare)),
                margin.exposureFactor(exposure) * Math.exp(logRate),
                exposure);
    }

    /** A cell's law while the assigned arm continues. */
    public CellLaw assigned(int participant, int visit) {
        return law(participant, visit, assignedLogRate(participant, visit), 1);
    }

    /** The law of a count that enters the fit. */
    public CellLaw fitted(int participant, int visit) {
        return visit < layout.trial().trigger()[participant]
                ? assigned(participant, visit)
                : law(participant, visit, referenceLogRate(participant, visit) + laterEffect(participant), 1);
    }

    /** R, flat and row-major. */
    public double[] correlation() {
        return correlation;
    }

    /** The Cholesky factor of R's rows and columns {@code visits}, in that order. */
    public Cholesky factor(int[] visits) {
        Cholesky factor = new Cholesky(visits.length);
        if (!factor.factor(correlation, laws.length, visits)) {
            throw new IllegalArgumentException("a draw's correlation matrix is not positive definite");
        }
        return factor;
    }

    /** How far one covariate column moves a participant's log rate from that at the column's centre. */
    public double covariateShift(int participant, int visit, int column) {
        Design design = layout.design();
        return (design.value(participant, column) - design.centre()[column]) * values[layout.beta(column, visit)];
    }
}
