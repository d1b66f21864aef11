package org.countwise.statistics.dependence.frailty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    /** Below this dispersion the logarithm of a product of factors near 1 would lose too many digits. */
    private static final double SMALL_DISPERSION = 1e-4;

    private static final double LARGE_PRODUCT = 1e100;

    /**
     * The participants who share a dispersion and a Y. Their terms take one logarithm, of a product.
     *
     * @param alpha the dispersion's position among the parameters
     */
    private record Alike(int alpha, int total, int[] members) {}

    private final List<Alike> groups = new ArrayList<>();
    private final int largestTotal;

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

        linear = new double[layout.size()];
        means = new double[cells.size];
        byLogRate = Arrays.stream(cells.count).asDoubleStream().toArray();
        slopes = new double[layout.size()];
        layout.predictor().addGradient(cells, byLogRate, linear);
        IntStream.range(0, cells.participants)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> List.of(
                                layout.alpha(cells.arm[i], 0),
                                Arrays.stream(cells.count, cells.start[i], cells.start[i + 1])
                                        .reduce(0, Math::addExact)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((key, members) -> groups.add(new Alike(
                        key.get(0),
                        key.get(1),
                        members.stream().mapToInt(i -> i).toArray())));
        largestTotal = groups.stream().mapToInt(Alike::total).max().orElse(0);
    }

    @Override
    public double moveTo(double[] raw) {
        value = prior.logDensity(raw, slopes) + Sums.dot(linear, raw);
        Arrays.setAll(slopes, k -> slopes[k] + linear[k]);
        layout.predictor().locate(raw, cells, means);
        int first = layout.firstDispersion();
        double[] alphas = new double[layout.firstDependence() - first];
        Arrays.setAll(alphas, k -> Math.exp(raw[first + k]));
        RisingProduct[] rising = new RisingProduct[alphas.length];
        Arrays.setAll(rising, k -> new RisingProduct(alphas[k], largestTotal));
        double[] totals = cells.sumByParticipant(means);
        for (Alike group : groups) {
            add(group, totals, alphas[group.alpha - first], rising[group.alpha - first]);
        }
        layout.predictor().addGradient(cells, byLogRate, slopes);
        return logDensity();
    }

    /** Adds the rest of a group's terms, and leaves their derivatives in the log rates in {@link #byLogRate}. */
    private void add(Alike group, double[] totals, double alpha, RisingProduct rising) {
        int[] start = cells.start;
        double weight = 1 + alpha * group.total;
        // The sums over the group of log(1 + alpha M) / alpha, and of M / (1 + alpha M).
        double logs = 0;
        double shrunk = 0;
        double product = 1;
        for (int i : group.members) {
            double expected = totals[i];
            double factor = 1 + alpha * expected;
            double q = 1 / factor;
            shrunk += expected * q;
            if (cells.oneEach) {
                byLogRate[i] = -expected * weight * q;
            } else {
                for (int c = start[i]; c < start[i + 1]; c++) {
                    byLogRate[c] = -means[c] * weight * q;
                }
            }
            if (alpha < SMALL_DISPERSION || factor > LARGE_PRODUCT || product > LARGE_PRODUCT) {
                logs += expected * LogRatio.value(alpha * expected);
            } else {
                product *= factor;
            }
        }
        logs += product == 1 ? 0 : Math.log(product) / alpha;
        value += group.members.length * rising.value(group.total) - weight * logs;
        slopes[group.alpha] += group.members.length * alpha * rising.slope(group.total) + logs - weight * shrunk;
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
