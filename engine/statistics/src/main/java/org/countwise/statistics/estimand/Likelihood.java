package org.countwise.statistics.estimand;

/** A log likelihood in the parameters of {@link VisitData}, less a constant. */
interface Likelihood {
    /** Returns its value, and leaves its derivatives there to be asked for. */
    double evaluate(double[] parameters);

    double[] gradient();

    /** Minus the Hessian: the lower triangle of a flat, row-major matrix. */
    double[] information();

    /** Each participant's random intercept, as last evaluated. */
    double[] intercepts();
}
