package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import org.countwise.statistics.model.CellMargins;
import org.countwise.statistics.model.CellMasses;
import org.countwise.statistics.model.CellOrder;
import org.countwise.statistics.model.CellSlopes;

/**
 * Counts of different participants, in consecutive slots, whose scores follow one regression and come from their uniforms in one way. None depends on another. So each
 * step is a short loop over them all, in which the processor works on several at once.
 */
abstract class ScoreRun {
    // The run's slots.
    final int from;
    final int to;

    /** The participant of each of its counts. */
    final int[] participant;

    final CellMasses masses;
    final CellSlopes slopes;
    final ScoreRegressions regressions;
    final int regression;

    /** For each of the cells, its score's conditional mean while it is placed, and the log density's derivative in that mean afterwards. */
    final double[] mean;

    private final CellOrder order;

    ScoreRun(CellOrder.Range slots, CellMargins margins, ScoreRegressions regressions) {
        from = slots.from();
        to = slots.to();
        this.regressions = regressions;
        order = margins.order;
        participant = new int[to - from];
        Arrays.setAll(participant, k -> margins.cells.participant[order.cellOf[from + k]]);
        masses = margins.masses;
        slopes = margins.slopes;
        regression = regressions.ofCell[order.cellOf[from]];
        mean = new double[to - from];
    }

    /** Takes in new masses and regressions. Returns the terms of the log density that depend on neither the uniforms nor the positive counts' masses alone. */
    abstract double update();

    /** Computes the scores from the uniforms and from {@link #mean}, and adds their terms to the participants' log weights. */
    abstract void placeAboutMeans(LatentScores latent);

    /**
     * Sets the cells' {@link #slopes}, and leaves the derivatives in the conditional means in {@link #mean}. Returns the derivative in the
     * conditional standard deviation.
     *
     * @param byScore the derivative of the later counts' terms in each score
     */
    abstract double differentiateAboutMeans(LatentScores latent, double[] byScore);

    /** Computes any scores that {@link #place} left out because the density does not need them. */
    void completeScores(LatentScores latent) {}

    /** The participants' earlier scores must have been placed. */
    final void place(LatentScores latent) {
        double[] b = regressions.coefficients[regression];
        Arrays.fill(mean, 0);
        for (int j = 0; j < b.length; j++) {
            addToMeans(b[j], latent.score, b.length - j);
        }
        placeAboutMeans(latent);
    }

    private void addToMeans(double coefficient, double[] score, int back) {
        int[] cellOf = order.cellOf;
        int[] slotOf = order.slotOf;
        double[] mean = this.mean;
        for (int k = 0; k < mean.length; k++) {
            mean[k] += coefficient * score[slotOf[cellOf[from + k] - back]];
        }
    }

    /** Reverse-mode differentiation of {@link #place}. The participants' later counts must have been differentiated. Its loops run backward as the runs do, so that memory is read in one direction. */
    final void differentiate(LatentScores latent, double[] byScore) {
        regressions.sdGradient[regression] += differentiateAboutMeans(latent, byScore);
        double[] b = regressions.coefficients[regression];
        for (int j = 0; j < b.length; j++) {
            regressions.coefficientGradient[regression][j] += passBack(b[j], latent.score, b.length - j, byScore);
        }
    }

    /** Adds to the derivatives in one earlier score of each participant, and returns the derivative in its coefficient. */
    private double passBack(double coefficient, double[] score, int back, double[] byScore) {
        int[] cellOf = order.cellOf;
        int[] slotOf = order.slotOf;
        double[] byMean = mean;
        double sum = 0;
        for (int k = mean.length - 1; k >= 0; k--) {
            int earlier = slotOf[cellOf[from + k] - back];
            byScore[earlier] += byMean[k] * coefficient;
            sum += byMean[k] * score[earlier];
        }
        return sum;
    }
}
