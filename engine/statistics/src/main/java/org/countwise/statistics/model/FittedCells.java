package org.countwise.statistics.model;

import java.util.stream.IntStream;
import org.countwise.shared.trial.CellState;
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

    /** Each participant's arm. */
    public final int[] arm;

    // These have one entry for each fitted count.
    public final int[] visit;
    public final int[] count;
    public final double[] exposure;
    final double[] exposureFactor;

    /** Each count's {@link LinearPredictor#effectPosition}. */
    final int[] effect;

    /** The centred and scaled covariates, with one row for each participant. */
    final double[] covariates;

    public FittedCells(ModelLayout layout) {
        this.layout = layout;
        Trial trial = layout.trial();
        participants = trial.size();
        visits = trial.visitCount();
        covariates = layout.predictor().design().standardised();
        arm = trial.arm();
        size = IntStream.range(0, participants)
                .map(i -> trial.fittedVisits(i).length)
                .sum();
        start = new int[participants + 1];
        visit = new int[size];
        count = new int[size];
        exposure = new double[size];
        exposureFactor = new double[size];
        effect = new int[size];
        int cell = 0;
        for (int i = 0; i < participants; i++) {
            for (int j : trial.fittedVisits(i)) {
                visit[cell] = j;
                count[cell] = trial.countAt(i, j);
                exposure[cell] = trial.exposureAt(i, j);
                exposureFactor[cell] = layout.margin().exposureFactor(exposure[cell]);
                effect[cell] = layout.predictor().effectPosition(arm[i], j, trial.state(i, j) == CellState.KEPT);
                cell++;
            }
            start[i + 1] = cell;
        }
    }
}
