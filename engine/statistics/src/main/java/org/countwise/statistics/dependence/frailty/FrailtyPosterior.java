package org.countwise.statistics.dependence.frailty;

import java.util.Arrays;
import org.countwise.shared.math.Sums;
import org.countwise.statistics.dependence.LogPosterior;
import org.countwise.statistics.math.LogRatio;
import org.countwise.statistics.math.RisingProduct;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Prior;

/**
 * The posterior density under the gamma frailty. A participant whose counts y have the means mu, with the sums Y and M, has the log likelihood
 * Σ y log mu + G(Y) − (Y + 1 / alpha) log(1 + alpha M), up to a constant. G is the {@link RisingProduct}.
 */
final class FrailtyPosterior implements LogPosterior {
    private final FittedCells cells;
    private final ModelLayout layout;
    private final Prior prior;

    /** Each participant's Y. */
    private final int[] totals;

    /** Σ y log mu over everybody is linear in the sampler's coordinates, with these coefficients. */
    private final double[] linear;

    private final double[] means;
    private final double[] byLogRate;
    private final double[] slopes;
    private double value;

    FrailtyPosterior(FittedCells cells, Prior prior) {
        this.cells = cells;
        this.prior = prior;
        layout = cells.layout;
        totals = new int[cells.participants];
        linear = new double[layout.size()];
        means = new double[cells.size];
        byLogRate = new double[cells.visits + 1];
        slopes = new double[layout.size()];
        for (int i = 0; i < cells.participants; i++) {
            for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
                totals[i] = Math.addExact(totals[i], cells.count[c]);
                byLogRate[c - cells.start[i]] = cells.count[c];
            }
            layout.predictor().addGradient(cells, i, byLogRate, linear);
        }
    }

    @Override
    public double moveTo(double[] raw) {
        value = prior.logDensity(raw, slopes) + Sums.dot(linear, raw);
        Arrays.setAll(slopes, k -> slopes[k] + linear[k]);
        layout.predictor().locate(raw, cells, means);
        int first = layout.firstDispersion();
        double[] alphas = Arrays.stream(raw, first, layout.firstDependence())
                .map(Math::exp)
                .toArray();
        RisingProduct[] rising =
                Arrays.stream(alphas).mapToObj(RisingProduct::new).toArray(RisingProduct[]::new);
        for (int i = 0; i < cells.participants; i++) {
            int at = layout.alpha(cells.arm[i], 0);
            slopes[at] += add(i, alphas[at - first], rising[at - first]);
        }
        return logDensity();
    }

    /** Adds the rest of one participant's terms, and returns their derivative in log alpha. */
    private double add(int i, double alpha, RisingProduct rising) {
        double expected = 0;
        for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
            expected += means[c];
        }
        int total = totals[i];
        double x = alpha * expected;
        double q = 1 / (1 + x);
        double ratio = LogRatio.value(x);
        value += rising.value(total) - (total * x + expected) * ratio;
        for (int c = cells.start[i]; c < cells.start[i + 1]; c++) {
            byLogRate[c - cells.start[i]] = -means[c] * (1 + alpha * total) * q;
        }
        layout.predictor().addGradient(cells, i, byLogRate, slopes);
        return alpha * rising.slope(total) + expected * (ratio - q) - total * x * q;
    }

    @Override
    public double logDensity() {
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void gradient(double[] gradient) {
        System.arraycopy(slopes, 0, gradient, 0, slopes.length);
    }
}
