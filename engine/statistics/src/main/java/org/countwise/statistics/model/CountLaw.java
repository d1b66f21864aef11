package org.countwise.statistics.model;

/** The distribution of a count, given its cell's location and exposure, and its tie to the latent normal score. */
public interface CountLaw {
    double mean(double location, double exposure);

    /** The paper's latent score Z* = Φ⁻¹(F(y − 1) + v P(Y = y)). At v = 0 and 1 it gives the count's latent interval. */
    double score(int count, double location, double exposure, double v);

    /** The smallest y with F(y) ≥ Φ(z), or {@link Integer#MAX_VALUE} when no int is that large. */
    int countAt(double z, double location, double exposure);

    /** Writes the count's mass and tail, with their derivatives, into one cell of {@code masses}. */
    void weigh(int count, double location, double exposure, CellMasses masses, int cell);
}
