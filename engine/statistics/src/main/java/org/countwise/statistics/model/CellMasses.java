package org.countwise.statistics.model;

import org.countwise.statistics.math.Normal;

/**
 * For each of some counts, its mass and its nearer tail, with their derivatives in the log location (eta) and in the log
 * dispersion (xi). From them comes the latent score Z* for any PIT variable. A mass and a tail are held in a unit of their
 * own, so that neither underflows; a zero's unit is its mass.
 */
public final class CellMasses {
    private final double[] logUnit;
    private final double[] mass;
    private final double[] logMassByEta;
    private final double[] logMassByXi;
    private final boolean[] below;
    private final double[] tail;
    private final double[] tailByEta;
    private final double[] tailByXi;

    public CellMasses(int cells) {
        logUnit = new double[cells];
        mass = new double[cells];
        logMassByEta = new double[cells];
        logMassByXi = new double[cells];
        below = new boolean[cells];
        tail = new double[cells];
        tailByEta = new double[cells];
        tailByXi = new double[cells];
    }

    /** The derivatives are those of the log mass. */
    void setMass(int cell, double logOfUnit, double value, double byEta, double byXi) {
        logUnit[cell] = logOfUnit;
        mass[cell] = value;
        logMassByEta[cell] = byEta;
        logMassByXi[cell] = byXi;
    }

    /** P(Y &lt; y) from below, and otherwise P(Y &gt; y). */
    void setTail(int cell, boolean fromBelow, double value, double byEta, double byXi) {
        below[cell] = fromBelow;
        tail[cell] = value;
        tailByEta[cell] = byEta;
        tailByXi[cell] = byXi;
    }

    public double logUnit(int cell) {
        return logUnit[cell];
    }

    /** In the cell's unit. */
    public double mass(int cell) {
        return mass[cell];
    }

    public double logMassByEta(int cell) {
        return logMassByEta[cell];
    }

    public double logMassByXi(int cell) {
        return logMassByXi[cell];
    }

    /** Z* = Φ⁻¹(F(y − 1) + v P(Y = y)). */
    public double score(int cell, double v) {
        double p = tail[cell] + (below[cell] ? v : 1 - v) * mass[cell];
        double z = logUnit[cell] == 0 ? Normal.quantile(p) : Normal.quantileOfLog(logUnit[cell] + Math.log(p));
        return below[cell] ? z : -z;
    }

    /** The derivative of the score z in the probability that {@link #probabilityByEta} differentiates. */
    public double scoreSlope(int cell, double z) {
        double slope = Math.exp(logUnit[cell] - Normal.logDensity(z));
        return below[cell] ? slope : -slope;
    }

    public double probabilityByEta(int cell, double v) {
        return tailByEta[cell] + (below[cell] ? v : 1 - v) * mass[cell] * logMassByEta[cell];
    }

    public double probabilityByXi(int cell, double v) {
        return tailByXi[cell] + (below[cell] ? v : 1 - v) * mass[cell] * logMassByXi[cell];
    }
}
