package org.countwise.statistics.model;

import org.countwise.statistics.math.Elementary;
import org.countwise.statistics.math.Normal;

/**
 * The mass P(Y = y) of each of some counts, and one of its tails: P(Y &lt; y), or P(Y &gt; y) where that keeps more digits. From them comes the paper's
 * latent score Z* for any PIT variable. A {@link CountLaw} fills it in.
 *
 * <p>A name that ends in ByEta is a derivative in the log location, ByXi in the log dispersion, and ByExtra in the margin's extra parameter.
 * A cell's mass and tail are stored as multiples of exp(logUnit), so that neither underflows. For a zero, the unit is the mass itself.
 */
public final class CellMasses {
    /** A unit whose log is between minus this and its reciprocal can be taken as it is. Neither it nor its complement then loses many digits. */
    private static final double ORDINARY = 200;

    final double[] logUnit;
    final double[] mass;
    final double[] logMassByEta;
    final double[] logMassByXi;
    final double[] logMassByExtra;

    /** True where the stored tail is the lower one. */
    final boolean[] below;

    final double[] tail;
    final double[] tailByEta;
    final double[] tailByXi;
    final double[] tailByExtra;

    public CellMasses(int cells) {
        logUnit = new double[cells];
        mass = new double[cells];
        logMassByEta = new double[cells];
        logMassByXi = new double[cells];
        below = new boolean[cells];
        tail = new double[cells];
        tailByEta = new double[cells];
        tailByXi = new double[cells];
        logMassByExtra = new double[cells];
        tailByExtra = new double[cells];
    }

    /** The derivatives are those of the log mass. */
    void setMass(int cell, double logOfUnit, double value, double byEta, double byXi) {
        logUnit[cell] = logOfUnit;
        mass[cell] = value;
        logMassByEta[cell] = byEta;
        logMassByXi[cell] = byXi;
    }

    /** The value is P(Y &lt; y) when {@code fromBelow} is true, and otherwise P(Y &gt; y). */
    void setTail(int cell, boolean fromBelow, double value, double byEta, double byXi) {
        below[cell] = fromBelow;
        tail[cell] = value;
        tailByEta[cell] = byEta;
        tailByXi[cell] = byXi;
    }

    public double logUnit(int cell) {
        return logUnit[cell];
    }

    /** The mass, as a multiple of the cell's unit. */
    public double mass(int cell) {
        return mass[cell];
    }

    /** Z* = Φ⁻¹(F(y − 1) + v P(Y = y)). */
    public double score(int cell, double v) {
        double p = tail[cell] + partInTail(cell, v);
        double log = logUnit[cell];
        double z = log == 0
                ? Normal.quantile(p)
                : log > -ORDINARY && log < -1 / ORDINARY
                        ? Normal.quantile(p * Elementary.exp(log))
                        : Normal.quantileOfLog(log + Math.log(p));
        return below[cell] ? z : -z;
    }

    /** The {@link #score} of each cell from one up to another. */
    public void scores(int from, int to, double[] v, double[] into) {
        for (int c = from; c < to; c++) {
            into[c] = score(c, v[c]);
        }
    }

    /** The part of the cell's mass that lies on its tail's side of the PIT variable v. */
    double partInTail(int cell, double v) {
        return (below[cell] ? v : 1 - v) * mass[cell];
    }

    /** The derivative of the score z in the tail probability beyond it, with that probability in the cell's unit. */
    public double scoreSlope(int cell, double z) {
        double slope = Elementary.exp(logUnit[cell] - Normal.logDensity(z));
        return below[cell] ? slope : -slope;
    }
}
