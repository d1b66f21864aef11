package org.countwise.statistics.model;

/** A margin at one dispersion and one value of any extra parameter. With a location and an exposure, it is the distribution F of one count. */
public interface CountLaw {

    /** The paper's alpha. */
    double dispersion();

    double mean(double location, double exposure);

    /** The normal score of the randomized PIT, Φ⁻¹(F(y − 1) + v P(Y = y)). This is the CDF, on a scale that keeps its digits in both tails. */
    double score(int count, double location, double exposure, double v);

    /** The quantile: the smallest y with F(y) ≥ Φ(z), or {@link Integer#MAX_VALUE} when no int is that large. */
    int countAt(double z, double location, double exposure);

    /** Writes the masses and tails of the cells from one up to another, with their derivatives. */
    void weigh(int from, int to, int[] counts, double[] locations, double[] exposures, CellMasses masses);
}
