package org.countwise.statistics.simulate;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.countwise.statistics.math.Normal;

/** Counts the verdicts on one hypothesis over simulated trials of one size. */
public final class PowerTally {
    static final double Z_95 = Normal.quantile(0.975);

    /** With fewer wins or losses than this, their share says little about how far the power is from a target. */
    private static final int FEW = 3;

    private final int participants;
    private final SummaryStatistics advantages = new SummaryStatistics();
    private int trials;
    private int decided;
    private int wins;
    private int worse;

    public PowerTally(int participants) {
        this.participants = participants;
    }

    /**
     * Adds a trial. The trials must come in a fixed order, so that the sums are the same on every route.
     *
     * @param verdict 1 when it is significant on the better side, −1 on the worse, 0 on neither, and NaN when its analysis failed
     * @param advantage how far its estimate or its test's statistic lies on the better side of the null value, or NaN
     */
    public void add(double verdict, double advantage) {
        trials++;
        decided += Double.isNaN(verdict) ? 0 : 1;
        wins += verdict > 0 ? 1 : 0;
        worse += verdict < 0 ? 1 : 0;
        if (Double.isFinite(advantage)) {
            advantages.addValue(advantage);
        }
    }

    public int participants() {
        return participants;
    }

    public int trials() {
        return trials;
    }

    /** How many of the trials had a verdict. */
    public int decided() {
        return decided;
    }

    /** The share of all trials that are significant on the better side. One whose analysis failed is not. */
    public double power() {
        return (double) wins / trials;
    }

    public double mcse() {
        return Math.sqrt(power() * (1 - power()) / trials);
    }

    /** The share of all trials that are significant on the worse side. */
    public double worseSide() {
        return (double) worse / trials;
    }

    /** The mean advantage over its standard deviation between trials. It grows with the square root of the size. */
    double signal() {
        return advantages.getMean() / advantages.getStandardDeviation();
    }

    /** The size that this tally suggests for a target power. It is infinite when the trials show no advantage. */
    double sizeFor(double target) {
        double probit = Normal.quantile((wins + 0.5) / (trials + 1));
        if (Math.min(wins, trials - wins) < FEW && Double.isFinite(signal())) {
            probit = wins < FEW ? Math.min(probit, signal() - Z_95) : Math.max(probit, signal() - Z_95);
        }
        return moved(probit, target, signal());
    }

    /** The smallest size that could have the target power, if the signal is two standard errors more than it seems. */
    double hopefulSize(double target) {
        double signal = signal() + 2 / Math.sqrt(trials);
        return moved(Math.max(signal - Z_95, Normal.quantile((wins + 0.5) / (trials + 1))), target, signal);
    }

    /** The probit of the power is the signal less a constant, so it is a straight line in the square root of the size. */
    private double moved(double probit, double target, double signal) {
        return signal > 0
                ? participants * Math.pow(Math.max(0, 1 + (Normal.quantile(target) - probit) / signal), 2)
                : Double.POSITIVE_INFINITY;
    }
}
