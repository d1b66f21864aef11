package org.countwise.statistics.simulate;

/**
 * How the rate changes within each period: its logarithm is linear in time.
 *
 * @param trend the rate at a period's end over that at its start
 */
record WithinPeriod(double trend) {
    /** The share of a period's expected events that fall in this share of its time. */
    double eventsBy(double share) {
        return trend == 1 || share == 1 ? share : Math.expm1(share * Math.log(trend)) / (trend - 1);
    }

    /** Draws the time of an event between two times. All three are shares of the period. */
    double timeBetween(double from, double to, double uniform) {
        double events = eventsBy(from) + uniform * (eventsBy(to) - eventsBy(from));
        return trend == 1 ? events : Math.log1p(events * (trend - 1)) / Math.log(trend);
    }
}
