package org.countwise.statistics.model;

/**
 * A function's derivatives in each cell's log location, log dispersion and extra parameter. They follow by the chain rule from its derivatives in
 * the cell's log mass, and in the probability of the tail beyond a PIT variable, as {@link CellMasses#scoreSlope} measures it.
 */
public final class CellSlopes {
    final double[] byEta;
    final double[] byXi;

    /** It is empty when the margin has no extra parameter. */
    final double[] byExtra;

    private final CellMasses masses;

    public CellSlopes(CellMasses masses, boolean hasExtra) {
        this.masses = masses;
        byEta = new double[masses.mass.length];
        byXi = new double[byEta.length];
        byExtra = new double[hasExtra ? byEta.length : 0];
    }

    /** For a function of the cell's mass alone. */
    public void set(int cell, double byLogMass) {
        byEta[cell] = byLogMass * masses.logMassByEta[cell];
        byXi[cell] = byLogMass * masses.logMassByXi[cell];
        if (byExtra.length > 0) {
            byExtra[cell] = byLogMass * masses.logMassByExtra[cell];
        }
    }

    /** For a function of the cell's mass, and of its tail beyond the PIT variable v. */
    public void set(int cell, double byLogMass, double byTail, double v) {
        double weight = byLogMass + byTail * masses.partInTail(cell, v);
        byEta[cell] = weight * masses.logMassByEta[cell] + byTail * masses.tailByEta[cell];
        byXi[cell] = weight * masses.logMassByXi[cell] + byTail * masses.tailByXi[cell];
        if (byExtra.length > 0) {
            byExtra[cell] = weight * masses.logMassByExtra[cell] + byTail * masses.tailByExtra[cell];
        }
    }

    /** Adds the dependence on a tail beyond one more PIT variable. */
    public void add(int cell, double byTail, double v) {
        double weight = byTail * masses.partInTail(cell, v);
        byEta[cell] += weight * masses.logMassByEta[cell] + byTail * masses.tailByEta[cell];
        byXi[cell] += weight * masses.logMassByXi[cell] + byTail * masses.tailByXi[cell];
        if (byExtra.length > 0) {
            byExtra[cell] += weight * masses.logMassByExtra[cell] + byTail * masses.tailByExtra[cell];
        }
    }
}
