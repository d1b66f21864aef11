package org.countwise.statistics.estimand;

import java.util.Arrays;
import org.countwise.statistics.math.Elementwise;

/** A log likelihood's Taylor series about one point, to the third order and without its constant. */
final class CubicSeries {
    private static final double DIFFERENCE = 1e-4;

    private final double[] centre;
    private final double[] gradient;
    private final double[] information;

    /** The information's derivative in each parameter. */
    private final double[][] informationSlopes;

    CubicSeries(Likelihood likelihood, double[] centre) {
        this.centre = centre;
        likelihood.evaluate(centre);
        gradient = likelihood.gradient().clone();
        information = likelihood.information().clone();
        informationSlopes = new double[centre.length][information.length];
        for (int k = 0; k < centre.length; k++) {
            double[] moved = centre.clone();
            moved[k] += DIFFERENCE;
            likelihood.evaluate(moved);
            Arrays.setAll(informationSlopes[k], at -> (likelihood.information()[at] - information[at]) / DIFFERENCE);
        }
    }

    /** The sum of this series and another likelihood. */
    Likelihood plus(Likelihood rest) {
        return new Likelihood() {
            @Override
            public double evaluate(double[] parameters) {
                return add(parameters, rest.evaluate(parameters), rest.gradient(), rest.information());
            }

            @Override
            public double[] gradient() {
                return rest.gradient();
            }

            @Override
            public double[] information() {
                return rest.information();
            }

            @Override
            public double[] intercepts() {
                return rest.intercepts();
            }
        };
    }

    /** Adds the series to a value, which it returns, and to that value's gradient and information. */
    private double add(double[] parameters, double otherValue, double[] otherGradient, double[] otherInformation) {
        int size = centre.length;
        double[] shift = new double[size];
        double[] change = new double[size * size];
        for (int k = 0; k < size; k++) {
            shift[k] = parameters[k] - centre[k];
            Elementwise.addMultiple(informationSlopes[k], shift[k], change, change.length);
        }
        Elementwise.add(gradient, otherGradient, size);
        Elementwise.add(information, otherInformation, change.length);
        Elementwise.add(change, otherInformation, change.length);
        double value = otherValue;
        for (int k = 0; k < size; k++) {
            value += gradient[k] * shift[k];
            for (int l = 0; l < size; l++) {
                int at = Math.max(k, l) * size + Math.min(k, l);
                otherGradient[k] -= (information[at] + change[at] / 2) * shift[l];
                value -= (information[at] / 2 + change[at] / 6) * shift[k] * shift[l];
            }
        }
        return value;
    }
}
