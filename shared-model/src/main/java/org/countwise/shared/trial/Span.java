package org.countwise.shared.trial;

import java.util.List;

/** The time after {@code from} up to {@code to}, in days since the start of study day 1. */
public record Span(double from, double to) {
    /** Less time than this, in days, is rounding error. */
    public static final double ROUNDING = 1e-9;

    public double length() {
        return to - from;
    }

    public boolean holds(double time) {
        return time > from && time <= to;
    }

    /** Returns the length of the time that is in both spans. */
    public double overlap(Span other) {
        return Math.max(0, Math.min(to, other.to) - Math.max(from, other.from));
    }

    /** Returns the length of this span's time that is in any of the others, which must not overlap each other. */
    public double overlap(List<Span> others) {
        double sum = 0;
        for (Span other : others) {
            sum += overlap(other);
        }
        return sum;
    }

    /** Returns the parts of the others that lie in this span. */
    public List<Span> clip(List<Span> others) {
        return others.stream()
                .filter(other -> overlap(other) > 0)
                .map(other -> new Span(Math.max(from, other.from), Math.min(to, other.to)))
                .toList();
    }
}
