package org.countwise.shared.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * When each participant's events happened, for a trial whose file gives each event's day. Times are in days since the start of study day 1.
 * It holds only what stays in the completed data, so events that were set aside are not here, and their time is among the imputed.
 *
 * <p>A completed period's imputed events are its count less {@link #recordedIn}, and they fall in {@link #imputedIn}.
 *
 * @param windows each visit's window
 * @param times by participant, the recorded events' times in order, with a time repeated for each event that shares it. An event on a row of
 *     no length may lie outside the time at risk.
 * @param atRisk by participant, the start and the end of each stretch of recorded time at risk, in order
 * @param imputed by participant, the start and the end of each stretch of time whose events are imputed, in order
 * @param seed the plan's, from which the imputed events' times are drawn
 */
public record EventTimes(List<Span> windows, double[][] times, double[][] atRisk, double[][] imputed, long seed) {
    /** Writes spans in order as their starts and ends, and joins those that touch. */
    public static double[] pack(List<Span> spans) {
        double[] ends = new double[2 * spans.size()];
        int size = 0;
        for (Span span : spans) {
            if (size > 0 && span.from() <= ends[size - 1] + Span.ROUNDING) {
                ends[size - 1] = span.to();
            } else {
                ends[size++] = span.from();
                ends[size++] = span.to();
            }
        }
        return Arrays.copyOf(ends, size);
    }

    private static List<Span> unpack(double[] ends) {
        List<Span> spans = new ArrayList<>(ends.length / 2);
        for (int k = 0; k < ends.length; k += 2) {
            spans.add(new Span(ends[k], ends[k + 1]));
        }
        return spans;
    }

    /** Returns the times of a participant's recorded events in one visit's window. */
    public double[] recordedIn(int participant, int visit) {
        return Arrays.stream(times[participant])
                .filter(windows.get(visit)::holds)
                .toArray();
    }

    /** Returns a participant's recorded time at risk in one visit's window. */
    public List<Span> atRiskIn(int participant, int visit) {
        return windows.get(visit).clip(unpack(atRisk[participant]));
    }

    /** Returns the time in one visit's window for which a participant's events are imputed. It is empty unless the period is missing or cut short. */
    public List<Span> imputedIn(int participant, int visit) {
        return windows.get(visit).clip(unpack(imputed[participant]));
    }

    EventTimes select(int[] chosen) {
        return new EventTimes(windows, rows(times, chosen), rows(atRisk, chosen), rows(imputed, chosen), seed);
    }

    private static double[][] rows(double[][] all, int[] chosen) {
        return Arrays.stream(chosen).mapToObj(i -> all[i]).toArray(double[][]::new);
    }
}
