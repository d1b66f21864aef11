package org.countwise.shared.model;

import org.countwise.shared.math.Cholesky;
import org.countwise.shared.math.NegativeBinomial;
import org.countwise.shared.trial.Design;

/** One value of theta, on the natural scale: log rate = eta(j) + tau(arm, j) + x' beta(j). */
public final class Parameters {
    private final ModelLayout layout;
    private final double[] values;
    private final NegativeBinomial[] margins;
    private final double[] correlation;

    public Parameters(ModelLayout layout, double[] values) {
        if (values.length != layout.size()) {
            throw new IllegalArgumentException("a draw has " + values.length + " parameters, not " + layout.size());
        }
        this.layout = layout;
        this.values = values;
        margins = new NegativeBinomial[layout.trial().visitCount()];
        for (int j = 0; j < margins.length; j++) {
            margins[j] = new NegativeBinomial(values[layout.alpha(j)]);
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

    public double assignedMean(int participant, int visit) {
        return layout.trial().exposureAt(participant, visit) * Math.exp(assignedLogRate(participant, visit));
    }

    public NegativeBinomial margin(int visit) {
        return margins[visit];
    }

    /** R, flat and row-major. */
    public double[] correlation() {
        return correlation;
    }

    /** The Cholesky factor of R's rows and columns {@code visits}, in that order. */
    public Cholesky factor(int[] visits) {
        Cholesky factor = new Cholesky(visits.length);
        if (!factor.factor(correlation, margins.length, visits)) {
            throw new IllegalArgumentException("a draw's correlation matrix is not positive definite");
        }
        return factor;
    }
}
