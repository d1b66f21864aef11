package org.countwise.statistics.estimand;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.countwise.shared.trial.Trial;

/**
 * One dataset, and where each parameter of its analysis model stands: a log rate for each arm and visit, the effects
 * of the centred and scaled covariates, the square roots of the dispersions, and the random intercept's SD. As square
 * roots, the last two reach zero at an ordinary stationary point, so a boundary fit needs no special case.
 */
final class VisitData {
    final Trial trial;
    /** By cell; negative where there is none. */
    final int[] counts;

    /** By arm and visit. The counts of one that has none are left out. */
    final boolean[] hasEvents;

    final ModelMatrix terms;
    final AlikeRows everybody;
    final int largestCount;
    final double[] covariates;
    final int visits;
    final int columns;
    final int dispersions;
    final boolean random;
    final int firstBeta;
    final int firstDispersion;
    final int size;

    VisitData(Trial trial, int[] counts, ModelMatrix terms, boolean random, boolean dispersionByVisit) {
        this.trial = trial;
        hasEvents = new boolean[trial.arms().size() * trial.visitCount()];
        visits = trial.visitCount();
        int[] arm = trial.arm();
        this.counts = counts.clone();
        for (int j = 0; j < visits; j++) {
            for (int i = 0; i < arm.length; i++) {
                hasEvents[arm[i] * visits + j] |= counts[i * visits + j] > 0;
            }
            for (int i = 0; i < arm.length; i++) {
                if (!hasEvents[arm[i] * visits + j]) {
                    this.counts[i * visits + j] = Trial.MISSING;
                }
            }
        }
        this.random = random;
        this.terms = terms;
        everybody = rows(i -> true);
        int largest = 0;
        for (int count : counts) {
            largest = Math.max(largest, count);
        }
        largestCount = largest;
        covariates = terms.covariates();
        columns = terms.columns();
        dispersions = dispersionByVisit ? visits : 1;
        firstBeta = trial.arms().size() * visits;
        firstDispersion = firstBeta + columns;
        size = firstDispersion + dispersions + (random ? 1 : 0);
    }

    AlikeRows rows(IntPredicate among) {
        return AlikeRows.of(terms, counts, trial.exposure(), among);
    }

    /** Gives each log rate that nothing informs a unit of information, which holds it still. */
    void pinUninformed(double[] information, int rows) {
        for (int cell = 0; cell < firstBeta; cell++) {
            information[cell * rows + cell] += hasEvents[cell] ? 0 : 1;
        }
    }

    int dispersionOf(int visit) {
        return dispersions == 1 ? 0 : visit;
    }

    /** x' beta for a participant. */
    double covariateEffect(int participant, double[] parameters) {
        double sum = 0;
        for (int k = 0; k < columns; k++) {
            sum += covariates[participant * columns + k] * parameters[firstBeta + k];
        }
        return sum;
    }

    /** Crude log rates and middling variances: a function of this dataset alone. */
    double[] start() {
        double[] events = new double[firstBeta];
        double[] exposure = new double[firstBeta];
        for (int i = 0; i < trial.size(); i++) {
            for (int j = 0; j < visits; j++) {
                if (counts[i * visits + j] >= 0) {
                    events[trial.arm()[i] * visits + j] += counts[i * visits + j];
                    exposure[trial.arm()[i] * visits + j] += trial.exposure()[i * visits + j];
                }
            }
        }
        double[] start = new double[size];
        for (int cell = 0; cell < firstBeta; cell++) {
            start[cell] = hasEvents[cell] ? Math.log(events[cell] / exposure[cell]) - (random ? 0.25 : 0) : 0;
        }
        Arrays.fill(start, firstDispersion, size, 0.7);
        return start;
    }
}
