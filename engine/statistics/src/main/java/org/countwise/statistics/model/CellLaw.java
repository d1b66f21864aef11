package org.countwise.statistics.model;

/** The whole distribution of one cell's count: its location, its dispersion and any excess zeros. */
public record CellLaw(CountLaw law, double location, double exposure) {
    public double mean() {
        return law.mean(location, exposure);
    }

    public double dispersion() {
        return law.dispersion();
    }

    /** See {@link CountLaw#score}. */
    public double score(int count, double v) {
        return law.score(count, location, exposure, v);
    }

    /** See {@link CountLaw#countAt}. */
    public int countAt(double z) {
        return law.countAt(z, location, exposure);
    }

    /** The same law with its rate, or its odds, multiplied. */
    public CellLaw times(double multiplier) {
        return new CellLaw(law, location * multiplier, exposure);
    }
}
