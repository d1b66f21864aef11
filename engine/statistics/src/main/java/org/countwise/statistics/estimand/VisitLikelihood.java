package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;

/**
 * The analysis model's log likelihood, less a constant, summed over participants with its gradient and information. Each sum takes
 * the participants in their order, so that its last digits are the same on every route.
 */
final class VisitLikelihood {
    final double[] gradient;
    /** Minus the Hessian: the lower triangle of a flat, row-major matrix. */
    final double[] information;

    private final VisitData data;
    private final List<ParticipantBlock> blocks;
    private final ConditionalMeans means;
    private final ParticipantTerms terms;
    /** How many local variables a participant has: the visits' log means, then the parameters from the dispersions on. */
    private final int locals;

    // The covariates shift all of a participant's log means alike. These are the first and second derivatives in that
    // shift.
    private final double[] slope = new double[ParticipantBlock.MOST];
    private final double[] curvature = new double[ParticipantBlock.MOST];
    private final double[][] withShift;

    private final double[] product = new double[ParticipantBlock.MOST];

    /** The first search for the random intercepts starts from those given. */
    VisitLikelihood(VisitData data, double[] intercepts) {
        this.data = data;
        gradient = new double[data.size];
        information = new double[data.size * data.size];
        blocks = ParticipantBlock.of(data, intercepts);
        means = new ConditionalMeans(data);
        terms = new ParticipantTerms(data);
        locals = data.visits + data.size - data.firstDispersion;
        withShift = new double[locals][ParticipantBlock.MOST];
    }

    /** Each participant's random intercept, as last evaluated. */
    double[] intercepts() {
        double[] all = new double[data.trial.size()];
        for (int b = 0; b < blocks.size(); b++) {
            System.arraycopy(blocks.get(b).intercepts, 0, all, b * ParticipantBlock.MOST, blocks.get(b).size);
        }
        return all;
    }

    double evaluate(double[] parameters) {
        Arrays.fill(gradient, 0);
        Arrays.fill(information, 0);
        ParameterValues at = ParameterValues.of(data, parameters);
        double value = 0;
        for (ParticipantBlock block : blocks) {
            means.update(block, at);
            terms.evaluate(block, means.means, at);
            Elementwise.add(means.linear, terms.value, block.size);
            value = plus(value, terms.value, block.size);
            addLocals(block);
            addCovariates(block);
        }
        for (int k = 0; k < information.length; k++) {
            information[k] = 0 - information[k];
        }
        toSquareRoots(parameters);
        data.pinUninformed(information, data.size);
        return value;
    }

    /** The parameter that a local variable is in an arm. */
    private int parameter(int x, int arm) {
        return x < data.visits ? arm * data.visits + x : data.firstDispersion + x - data.visits;
    }

    private void addLocals(ParticipantBlock block) {
        Arrays.fill(slope, 0);
        for (int x = 0; x < locals; x++) {
            Arrays.fill(withShift[x], 0);
            add(block, terms.gradient[x], x, gradient, 0, 0);
            if (x < data.visits) {
                Elementwise.add(terms.gradient[x], slope, block.size);
            }
            for (int y = 0; y <= x; y++) {
                if (terms.linked(x, y)) {
                    addSecond(block, x, y);
                }
            }
        }
    }

    private void addSecond(ParticipantBlock block, int x, int y) {
        double[] second = terms.second(x, y);
        add(block, second, y, information, parameter(x, 0) * data.size, x < data.visits ? data.visits * data.size : 0);
        if (y < data.visits) {
            Elementwise.add(second, withShift[x], block.size);
        }
        if (y < x && x < data.visits) {
            Elementwise.add(second, withShift[y], block.size);
        }
    }

    private void addCovariates(ParticipantBlock block) {
        Arrays.fill(curvature, 0);
        for (int x = 0; x < data.visits; x++) {
            Elementwise.add(withShift[x], curvature, block.size);
        }
        for (int k = 0; k < data.columns; k++) {
            double[] covariate = block.covariates[k];
            int beta = data.firstBeta + k;
            gradient[beta] = plusProducts(gradient[beta], slope, covariate);
            for (int x = 0; x < data.visits; x++) {
                Elementwise.multiply(withShift[x], covariate, product, block.size);
                add(block, product, x, information, beta * data.size, 0);
            }
            for (int x = data.visits; x < locals; x++) {
                int at = parameter(x, 0) * data.size + beta;
                information[at] = plusProducts(information[at], withShift[x], covariate);
            }
            Elementwise.multiply(curvature, covariate, product, block.size);
            for (int l = 0; l <= k; l++) {
                int at = beta * data.size + data.firstBeta + l;
                information[at] = plusProducts(information[at], product, block.covariates[l]);
            }
        }
    }

    /** Adds each participant's value to the column of their local variable x, in the row that starts at {@code row + arm × rowsApart}. */
    private void add(ParticipantBlock block, double[] values, int x, double[] into, int row, int rowsApart) {
        if (x >= data.visits) {
            into[row + parameter(x, 0)] = plus(into[row + parameter(x, 0)], values, block.size);
            return;
        }
        for (int arm = 0; arm < block.members.length; arm++) {
            int at = row + arm * rowsApart + parameter(x, arm);
            double sum = into[at];
            for (int i : block.members[arm]) {
                sum += values[i];
            }
            into[at] = sum;
        }
    }

    private static double plus(double start, double[] values, int size) {
        double sum = start;
        for (int i = 0; i < size; i++) {
            sum += values[i];
        }
        return sum;
    }

    private static double plusProducts(double start, double[] values, double[] covariate) {
        double sum = start;
        for (int i = 0; i < covariate.length; i++) {
            sum += values[i] * covariate[i];
        }
        return sum;
    }

    /** The chain rule from the dispersions and the variance to their square roots. */
    private void toSquareRoots(double[] parameters) {
        for (int x = data.firstDispersion; x < data.size; x++) {
            for (int y = 0; y <= x; y++) {
                information[x * data.size + y] *=
                        2 * parameters[x] * (y < data.firstDispersion ? 1 : 2 * parameters[y]);
            }
            information[x * data.size + x] -= 2 * gradient[x];
            gradient[x] *= 2 * parameters[x];
        }
    }
}
