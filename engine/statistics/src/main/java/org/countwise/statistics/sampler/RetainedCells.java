package org.countwise.statistics.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.model.ModelLayout;

/**
 * The counts that are fitted as flat columns, by participant and then visit, and the sampler's coordinates: coefficients of
 * centred and scaled covariates, xi = log alpha, and the correlation's unconstrained ones.
 */
final class RetainedCells {
    final ModelLayout layout;
    /** Whether every score but a participant's first is placed given the earlier ones, which costs more and mixes better. */
    final boolean careful;

    final int participants;
    final int visits;
    final int columns;
    final int size;
    /** Participant i's cells run from start[i] to start[i + 1]. */
    final int[] start;

    final int[] visit;
    final int[] count;
    final double[] exposure;
    final double[] exposureFactor;
    final double[] covariates;
    final int[] arm;
    /** The parameter that a cell's log rate has beside eta and the covariates': tau, gamma, or −1 for none. */
    final int[] effect;

    /** Each cell's index into {@link #regressionVisits}. */
    final int[] regression;

    final List<int[]> regressionVisits = new ArrayList<>();
    /** The cells that travel with a draw. */
    private final int[] conditioning;

    RetainedCells(ModelLayout layout) {
        this(layout, false);
    }

    RetainedCells(ModelLayout layout, boolean careful) {
        this.layout = layout;
        this.careful = careful;
        Trial trial = layout.trial();
        participants = trial.size();
        visits = trial.visitCount();
        columns = layout.design().columns();
        covariates = layout.design().standardised();
        arm = trial.arm();
        size = IntStream.range(0, participants)
                .map(i -> trial.fittedVisits(i).length)
                .sum();
        start = new int[participants + 1];
        visit = new int[size];
        count = new int[size];
        exposure = new double[size];
        exposureFactor = new double[size];
        regression = new int[size];
        effect = new int[size];
        Map<BitSet, Integer> known = new HashMap<>();
        IntStream.Builder travelling = IntStream.builder();
        int cell = 0;
        for (int i = 0; i < participants; i++) {
            int[] retained = trial.fittedVisits(i);
            boolean travels = trial.needsImputing(i);
            for (int k = 0; k < retained.length; k++, cell++) {
                visit[cell] = retained[k];
                count[cell] = trial.countAt(i, retained[k]);
                exposure[cell] = trial.exposureAt(i, retained[k]);
                exposureFactor[cell] = layout.margin().exposureFactor(exposure[cell]);
                regression[cell] = indexOf(layout.correlation().regression(Arrays.copyOf(retained, k + 1)), known);
                boolean later = retained[k] >= trial.trigger()[i];
                effect[cell] = later ? layout.gamma(arm[i]) : arm[i] == 0 ? -1 : layout.tau(arm[i], retained[k]);
                if (travels && !later) {
                    travelling.add(cell);
                }
            }
            start[i + 1] = cell;
        }
        conditioning = travelling.build().toArray();
    }

    private int indexOf(int[] regressed, Map<BitSet, Integer> known) {
        BitSet key = new BitSet();
        for (int j : regressed) {
            key.set(j);
        }
        Integer index = known.putIfAbsent(key, regressionVisits.size());
        if (index != null) {
            return index;
        }
        regressionVisits.add(regressed);
        return regressionVisits.size() - 1;
    }

    /** The latent scores that travel with a draw, out of those of every cell. */
    float[] conditioningScores(double[] scores) {
        float[] result = new float[conditioning.length];
        for (int k = 0; k < result.length; k++) {
            result[k] = (float) scores[conditioning[k]];
        }
        return result;
    }

    /** The paper's h: from the sampler's coordinates to the parameters on the user's scale. */
    double[] natural(double[] raw) {
        Design design = layout.design();
        double[] natural = raw.clone();
        for (int j = 0; j < visits; j++) {
            for (int k = 0; k < columns; k++) {
                double beta = raw[layout.beta(k, j)] / design.scale()[k];
                natural[layout.beta(k, j)] = beta;
                natural[layout.eta(j)] -= beta * design.centre()[k];
            }
            natural[layout.alpha(j)] = Math.exp(raw[layout.alpha(j)]);
        }
        double[] rho = layout.correlation().natural(layout.rho(raw));
        System.arraycopy(rho, 0, natural, layout.firstRho(), rho.length);
        return natural;
    }
}
