package org.countwise.statistics.model;

import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.trial.FittedCounts;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;

/**
 * The counts that enter the fit, as flat arrays ordered by participant and then visit, which a likelihood can run through quickly. Counts that
 * are missing or set aside, and periods that do not exist, have no entry. The arrays must not be changed.
 */
public final class FittedCells {
    public final ModelLayout layout;
    public final int participants;
    public final int visits;

    /** The number of fitted counts. */
    public final int size;

    /** Participant i's cells run from start[i] up to start[i + 1]. */
    public final int[] start;

    /** True when every participant has one fitted count, as in a trial of one period. Cell i is then participant i's. */
    public final boolean oneEach;

    /** Each participant's arm. */
    public final int[] arm;

    // These have one entry for each fitted count.
    public final int[] participant;
    public final int[] visit;
    public final int[] count;
    public final double[] exposure;
    final double[] exposureFactor;

    /** Each count's {@link LinearPredictor#effectPosition}. */
    final int[] effect;

    /** Each count's arm and visit as one number, with the arms numbered a second time for counts from the trigger onward. */
    final int[] rateIndex;

    /** The arm whose dispersion and zeros each count has. From the trigger onward it is the reference arm. */
    final int[] shapeArm;

    /** The centred and scaled covariates, with one row for each participant. */
    final double[] covariates;

    /** The same, with one array for each column. */
    final double[][] covariateColumns;

    public FittedCells(ModelLayout layout) {
        this.layout = layout;
        Trial trial = layout.trial();
        participants = trial.size();
        visits = trial.visitCount();
        covariates = layout.predictor().design().standardised();
        covariateColumns = new double[layout.predictor().design().columns()][participants];
        for (int at = 0; at < covariates.length; at++) {
            covariateColumns[at % covariateColumns.length][at / covariateColumns.length] = covariates[at];
        }
        arm = trial.arm();
        List<List<PartialPeriods.Part>> counts = IntStream.range(0, participants)
                .mapToObj(i -> FittedCounts.of(trial, i))
                .toList();
        size = counts.stream().mapToInt(List::size).sum();
        oneEach = counts.stream().allMatch(parts -> parts.size() == 1);
        start = new int[participants + 1];
        participant = new int[size];
        visit = new int[size];
        count = new int[size];
        exposure = new double[size];
        exposureFactor = new double[size];
        effect = new int[size];
        shapeArm = new int[size];
        rateIndex = new int[size];
        int cell = 0;
        for (int i = 0; i < participants; i++) {
            for (PartialPeriods.Part part : counts.get(i)) {
                participant[cell] = i;
                visit[cell] = part.visit();
                count[cell] = part.count();
                exposure[cell] = part.exposure();
                exposureFactor[cell] = layout.margin().exposureFactor(exposure[cell]);
                effect[cell] = layout.predictor().effectPosition(arm[i], part.visit(), !part.retained());
                shapeArm[cell] = part.retained() ? arm[i] : 0;
                rateIndex[cell] = (arm[i] + (part.retained() ? 0 : trial.arms().size())) * visits + part.visit();
                cell++;
            }
            start[i + 1] = cell;
        }
    }

    /** Each participant's sum of the values of their cells. It may be the same array, so it must not be changed. */
    public double[] sumByParticipant(double[] values) {
        if (oneEach) {
            return values;
        }
        double[] sums = new double[participants];
        for (int c = 0; c < size; c++) {
            sums[participant[c]] += values[c];
        }
        return sums;
    }

    /** How many laws the counts can have: one for each arm and visit. */
    int laws() {
        return layout.trial().arms().size() * visits;
    }

    /** The number of a count's law. */
    int law(int cell) {
        return shapeArm[cell] * visits + visit[cell];
    }
}
