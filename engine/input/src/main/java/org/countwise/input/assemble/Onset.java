package org.countwise.input.assemble;

/**
 * When an intercurrent event starts to affect one participant.
 *
 * @param visit the first affected visit, counted from 0; the number of visits when there is none
 * @param share how much of that visit's period had passed; NaN when that is not known
 * @param time the time at which it splits that period; NaN when the whole period is affected
 */
record Onset(int visit, double share, double time) {
    private static final double ROUNDING = 1e-9;

    static Onset atVisit(int visit) {
        return new Onset(visit, Double.NaN, Double.NaN);
    }

    /** Within one visit, two events tie unless both have a known time. */
    boolean happensBefore(Onset other) {
        return visit < other.visit || (visit == other.visit && share < other.share - ROUNDING);
    }

    /** Of two onsets, the one that affects more of the recorded counts. */
    Onset orEarlier(Onset other) {
        return other.visit < visit || (other.visit == visit && (Double.isNaN(other.time) || other.time < time))
                ? other
                : this;
    }
}
