package org.countwise.statistics.model;

import org.countwise.shared.trial.Design;
import org.countwise.statistics.math.Cholesky;

/** One value of theta, on the natural scale: log rate = eta(j) + tau(arm, j) + x' beta(j). */
public final class Parameters {
    private final ModelLayout layout;
    private final double[] values;
    private final CountLaw[] laws;
    private final double[] correlation;

    public Parameters(ModelLayout layout, double[] values) {
        if (values.length != layout.size()) {
            throw new IllegalArgumentException("a draw has " + values.length + " parameters, not " + layout.size());
        }
        this.layout = layout;
        this.values = values;
        laws = new CountLaw[layout.trial().visitCount()];
        for (int j = 0; j < laws.length; j++) {
            laws[j] = layout.margin().law(values[layout.alpha(j)]);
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

    /** A cell's location at some log rate. */
    public double location(int participant, int visit, double logRate) {
        return layout.margin().exposureFactor(exposure(participant, visit)) * Math.exp(logRate);
    }

    public double assignedLocation(int participant, int visit) {
        return location(participant, visit, assignedLogRate(participant, visit));
    }

    public double assignedMean(int participant, int visit) {
        return laws[visit].mean(assignedLocation(participant, visit), exposure(participant, visit));
    }

    /** See {@link CountLaw#score}. */
    public double score(int participant, int visit, int count, double location, double v) {
        return laws[visit].score(count, location, exposure(participant, visit), v);
    }

    /** See {@link CountLaw#countAt}. */
    public int countAt(int participant, int visit, double z, double location) {
        return laws[visit].countAt(z, location, exposure(participant, visit));
    }

    private double exposure(int participant, int visit) {
        return layout.trial().exposureAt(participant, visit);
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
