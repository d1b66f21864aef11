package org.countwise.statistics.model;

import org.countwise.statistics.math.Normal;

/**
 * The beta-binomial laws that share one alpha. With q = 1 − p, neighbouring masses have the ratio P(k + 1) / P(k) = (n − k)(p + k alpha) / ((k + 1)(q + (n − k − 1) alpha)), which stays exact as alpha goes to zero.
 * All masses are summed as multiples of one of them, so neither tail loses digits and no gamma function is needed.
 */
record BetaBinomialLaw(double alpha) implements CountLaw {
    private static final double LARGE = 1e80;
    private static final double NEGLIGIBLE = 1e-18;

    /** P(Y &gt; y) / P(Y = y) with its derivatives in logit p and log alpha, all in the unit exp({@code logScale}). */
    private record Side(double sum, double byEta, double byXi, double logScale) {}

    /** Sums the tail above y. The tail below y is the tail above n − y, with p and q exchanged. */
    private Side above(int y, int n, double p, double q) {
        // Where both shapes are at least 1 there is one mode, so the terms that have become negligible stay so.
        boolean unimodal = alpha <= Math.min(p, q);
        double term = 1;
        double first = 0;
        double second = 0;
        double sum = 0;
        double byFirst = 0;
        double bySecond = 0;
        double logScale = 0;
        for (int k = y; k < n && !(unimodal && term < NEGLIGIBLE * sum); k++) {
            double u = p + k * alpha;
            double v = (k + 1) * (q + (n - k - 1) * alpha);
            double inverse = 1 / (u * v);
            term *= (n - k) * u * u * inverse;
            first += v * inverse;
            second += (k + 1) * u * inverse;
            sum += term;
            byFirst += term * first;
            bySecond += term * second;
            if (sum > LARGE) {
                logScale += Math.log(sum);
                term /= sum;
                byFirst /= sum;
                bySecond /= sum;
                sum = 1;
            }
        }
        return new Side(sum, p * q * (byFirst + bySecond), q * bySecond - p * byFirst, logScale);
    }

    @Override
    public double dispersion() {
        return alpha;
    }

    @Override
    public double mean(double odds, double trials) {
        return trials * odds / (1 + odds);
    }

    @Override
    public void weigh(int from, int to, int[] counts, double[] locations, double[] exposures, CellMasses masses) {
        for (int c = from; c < to; c++) {
            weigh(counts[c], locations[c], exposures[c], masses, c);
        }
    }

    private void weigh(int y, double odds, double trials, CellMasses masses, int cell) {
        int n = (int) trials;
        double q = 1 / (1 + odds);
        Side up = above(y, n, odds * q, q);
        Side down = above(n - y, n, q, odds * q);
        double logScale = Math.max(up.logScale, down.logScale);
        double own = logScale == 0 ? 1 : Math.exp(-logScale);
        double upWeight = up.logScale == logScale ? 1 : Math.exp(up.logScale - logScale);
        double downWeight = down.logScale == logScale ? 1 : Math.exp(down.logScale - logScale);
        double mass = 1 / (own + upWeight * up.sum + downWeight * down.sum);
        double byEta = mass * (downWeight * down.byEta - upWeight * up.byEta);
        double byXi = -mass * (downWeight * down.byXi + upWeight * up.byXi);
        if (y == 0) {
            masses.setMass(cell, Math.log(mass) - logScale, 1, byEta, byXi);
            masses.setTail(cell, true, 0, 0, 0);
            return;
        }
        boolean below = downWeight * down.sum < upWeight * up.sum;
        Side near = below ? down : up;
        double factor = near.logScale == 0 ? mass : mass * Math.exp(near.logScale);
        masses.setMass(cell, -logScale, mass, byEta, byXi);
        masses.setTail(
                cell,
                below,
                factor * near.sum,
                factor * ((below ? -near.byEta : near.byEta) + near.sum * byEta),
                factor * (near.byXi + near.sum * byXi));
    }

    @Override
    public double score(int count, double odds, double trials, double v) {
        CellMasses one = new CellMasses(1);
        weigh(count, odds, trials, one, 0);
        return one.score(0, v);
    }

    /** The masses are taken outward from the mean, and added up from the end that z is nearer to. */
    @Override
    public int countAt(double z, double odds, double trials) {
        int n = (int) trials;
        double q = 1 / (1 + odds);
        double p = 1 / (1 + 1 / odds);
        int centre = (int) Math.rint(n * p);
        double[] mass = new double[n + 1];
        mass[centre] = 1;
        double total = 1;
        for (int k = centre; k < n; k++) {
            mass[k + 1] = mass[k] * ((n - k) * (p + k * alpha) / ((k + 1) * (q + (n - k - 1) * alpha)));
            total += mass[k + 1];
        }
        for (int k = centre; k > 0; k--) {
            mass[k - 1] = mass[k] * (k * (q + (n - k) * alpha) / ((n - k + 1) * (p + (k - 1) * alpha)));
            total += mass[k - 1];
        }
        double left = Normal.cdf(-Math.abs(z)) * total;
        int steps = 0;
        for (; steps < n; steps++) {
            left -= mass[z < 0 ? steps : n - steps];
            if (left <= 0) {
                break;
            }
        }
        return z < 0 ? steps : n - steps;
    }
}
