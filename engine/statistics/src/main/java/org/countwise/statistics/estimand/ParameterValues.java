package org.countwise.statistics.estimand;

import java.util.Arrays;
import org.countwise.statistics.math.RisingProduct;

/**
 * One value of the analysis model's parameters, with what all participants need of it.
 *
 * @param rates by arm and visit
 * @param alpha the dispersions
 * @param variance the random intercept's, or 0
 */
record ParameterValues(double[] parameters, double[] rates, double[] alpha, RisingProduct[] rising, double variance) {
    static ParameterValues of(VisitData data, double[] parameters) {
        double[] rates = new double[data.firstBeta];
        double[] alpha = new double[data.dispersions];
        RisingProduct[] rising = new RisingProduct[alpha.length];
        Arrays.setAll(rates, cell -> Math.exp(parameters[cell]));
        Arrays.setAll(alpha, g -> parameters[data.firstDispersion + g] * parameters[data.firstDispersion + g]);
        Arrays.setAll(rising, g -> new RisingProduct(alpha[g], data.largestCount));
        double sd = data.random ? parameters[data.size - 1] : 0;
        return new ParameterValues(parameters, rates, alpha, rising, sd * sd);
    }
}
