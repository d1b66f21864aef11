package org.countwise.statistics.model;

import org.countwise.statistics.math.Normal;

/**
 * For each of some counts, its mass and its nearer tail, with their derivatives in the log location (eta) and in the log
 * dispersion (xi). From them comes the latent score Z* for any PIT variable. A mass and a tail are held in a unit of their
 * own, so that neither underflows; a zero's unit is its mass.
 */
public final class CellMasses {
    /** Below this a mass is too small to be the unit of a tail that holds the further zeros. */
    private static final double SMALLEST_LOG_UNIT = -600;

    private final double[] logUnit;
    private final double[] mass;
    private final double[] logMassByEta;
    private final double[] logMassByXi;
    private final boolean[] below;
    private final double[] tail;
    private final double[] tailByEta;
    private final double[] tailByXi;

    // In the logit of a further chance of a zero.
    private final double[] logMassByPsi;
    private final double[] tailByPsi;

    public CellMasses(int cells) {
        logUnit = new double[cells];
        mass = new double[cells];
        logMassByEta = new double[cells];
        logMassByXi = new double[cells];
        below = new boolean[cells];
        tail = new double[cells];
        tailByEta = new double[cells];
        tailByXi = new double[cells];
        logMassByPsi = new double[cells];
        tailByPsi = new double[cells];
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

    /** Turns a zero's mass p into pi + (1 − pi) p. {@code rest} is 1 − pi. */
    void inflateZero(int cell, double pi, double rest) {
        double plain = rest * Math.exp(logUnit[cell]);
        double total = pi + plain;
        setMass(cell, Math.log(total), 1, plain / total * logMassByEta[cell], plain / total * logMassByXi[cell]);
        logMassByPsi[cell] = pi * (rest - plain) / total;
    }

    /** The same for a positive count, whose mass and tail shrink, and below which the further zeros lie. */
    void inflatePositive(int cell, double pi, double rest) {
        mass[cell] *= rest;
        tail[cell] *= rest;
        tailByEta[cell] *= rest;
        tailByXi[cell] *= rest;
        logMassByPsi[cell] = -pi;
        tailByPsi[cell] = -pi * tail[cell];
        if (below[cell]) {
            logUnit[cell] = Math.max(SMALLEST_LOG_UNIT, logUnit[cell]);
            double zeros = logUnit[cell] == 0 ? pi : pi * Math.exp(-logUnit[cell]);
            tail[cell] += zeros;
            tailByPsi[cell] += rest * zeros;
        }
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

    public double logMassByPsi(int cell) {
        return logMassByPsi[cell];
    }

    public double probabilityByPsi(int cell, double v) {
        return tailByPsi[cell] + (below[cell] ? v : 1 - v) * mass[cell] * logMassByPsi[cell];
    }
}
