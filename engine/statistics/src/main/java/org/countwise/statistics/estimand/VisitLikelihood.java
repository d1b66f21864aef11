package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.List;
import org.countwise.statistics.math.Elementwise;

/** The analysis model's log likelihood of some participants. Its sums run in a fixed order, so that its last digits are the same on every route. */
final class VisitLikelihood implements Likelihood {
    private final double[] gradient;
    private final double[] information;
    private final AlikeRows rows;
    private final double[] startingIntercepts;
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

    /** The first search for the random intercepts starts from those given. Those of participants who are left out stay as they are. */
    VisitLikelihood(VisitData data, AlikeRows rows, double[] intercepts) {
        this.data = data;
        this.rows = rows;
        startingIntercepts = intercepts;
        gradient = new double[data.size];
        information = new double[data.size * data.size];
        blocks = ParticipantBlock.of(data, rows, intercepts);
        means = new ConditionalMeans(data);
        terms = new ParticipantTerms(data);
        locals = data.visits + data.size - data.firstDispersion;
        withShift = new double[locals][ParticipantBlock.MOST];
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public double[] information() {
        return information;
    }

    @Override
    public double[] intercepts() {
        double[] byGroup = new double[rows.size()];
        for (ParticipantBlock block : blocks) {
            for (int i = 0; i < block.size; i++) {
                byGroup[block.groups[i]] = block.intercepts[i];
            }
        }
        int[] groupOf = rows.groupOf();
        double[] all = startingIntercepts.clone();
        for (int i = 0; i < all.length; i++) {
            all[i] = groupOf[i] < 0 ? all[i] : byGroup[groupOf[i]];
        }
        return all;
    }

    @Override
    public double evaluate(double[] parameters) {
        Arrays.fill(gradient, 0);
        Arrays.fill(information, 0);
        ParameterValues at = ParameterValues.of(data, parameters);
        double value = 0;
        for (ParticipantBlock block : blocks) {
            means.update(block, at);
            terms.evaluate(block, means.means, at);
            value += means.linear + terms.value;
            for (int g = 0; g < data.dispersions; g++) {
                gradient[data.firstDispersion + g] += terms.byAlpha[g];
                information[(data.firstDispersion + g) * (data.size + 1)] -= terms.byAlphaTwice[g];
            }
            addLocals(block);
            addCovariates(block);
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
            gradient[parameter(x, block.arm)] += Elementwise.dot(terms.gradient[x], block.weights, block.size);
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
        addCurvature(parameter(x, block.arm), parameter(y, block.arm), second, block.weights);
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
            double[] covariate = block.weightedCovariates[k];
            int beta = data.firstBeta + k;
            gradient[beta] += Elementwise.dot(slope, covariate, block.size);
            for (int x = 0; x < locals; x++) {
                addCurvature(beta, parameter(x, block.arm), withShift[x], covariate);
            }
            Elementwise.multiply(curvature, covariate, product, block.size);
            for (int l = 0; l <= k; l++) {
                addCurvature(beta, data.firstBeta + l, product, block.covariates[l]);
            }
        }
    }

    /** Enters a second derivative in two parameters, which is the sum of a block's values times their factors. */
    private void addCurvature(int one, int other, double[] values, double[] factors) {
        information[Math.max(one, other) * data.size + Math.min(one, other)] -=
                Elementwise.dot(values, factors, factors.length);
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
