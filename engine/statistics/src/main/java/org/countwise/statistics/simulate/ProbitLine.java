package org.countwise.statistics.simulate;

import java.util.List;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.countwise.statistics.math.Normal;

/**
 * The probit of the power as a straight line in the square root of the size, through sets of trials of nearly one size. Its slope comes from
 * their estimates, and its height from their verdicts.
 */
final class ProbitLine {
    /** No size is looked for beyond the square of this. */
    private static final double LARGEST_ROOT = 1e4;

    /** A probit is kept within this, so that every set has some variance. */
    private static final double WIDEST_PROBIT = 8;

    private final List<PowerTally> sets;
    private final double slope;

    /** Each set must show an advantage. */
    ProbitLine(List<PowerTally> sets) {
        this.sets = sets;
        slope = sets.stream()
                        .mapToDouble(set -> set.trials() * set.signal() / Math.sqrt(set.participants()))
                        .sum()
                / sets.stream().mapToInt(PowerTally::trials).sum();
    }

    /**
     * Returns the size which, if it had the target power, would leave the sets with z standard errors more wins than expected. At ±1.96
     * these are the limits of the score interval, which is Wilson's for one set.
     */
    double size(double target, double z) {
        double probit = Normal.quantile(target);
        if (!(surplus(probit, 0) < z)) {
            return 0;
        }
        return surplus(probit, LARGEST_ROOT) <= z
                ? Double.POSITIVE_INFINITY
                : Math.pow(
                        new BrentSolver(1e-9, 1e-9, 0).findRoot(root -> surplus(probit, root) - z, 0, LARGEST_ROOT), 2);
    }

    /** The wins less those expected, in standard errors, if the line has this probit at this root of the size. */
    private double surplus(double probit, double root) {
        double surplus = 0;
        double variance = 0;
        for (PowerTally set : sets) {
            double height = probit + slope * (Math.sqrt(set.participants()) - root);
            double power = Normal.cdf(Math.max(-WIDEST_PROBIT, Math.min(WIDEST_PROBIT, height)));
            surplus += set.trials() * (set.power() - power);
            variance += set.trials() * power * (1 - power);
        }
        return surplus / Math.sqrt(variance);
    }
}
