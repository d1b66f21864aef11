package org.countwise.shared.event;

import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.fit.TraceSlice;

/**
 * A {@link TraceSlice} small enough for one message.
 *
 * @param number from 1, in the order of chain and iteration
 */
public record TracePart(String analysisId, int number, int chain, int firstIteration, List<double[]> draws)
        implements Event {
    private static final int MOST_VALUES = 40_000;

    public static List<TracePart> cut(String analysisId, List<TraceSlice> trace) {
        List<TracePart> parts = new ArrayList<>();
        for (TraceSlice slice : trace) {
            List<double[]> draws = slice.draws();
            int rows = Math.max(1, MOST_VALUES / draws.get(0).length);
            for (int first = 0; first < draws.size(); first += rows) {
                parts.add(new TracePart(
                        analysisId,
                        parts.size() + 1,
                        slice.chain(),
                        slice.firstIteration() + first,
                        draws.subList(first, Math.min(draws.size(), first + rows))));
            }
        }
        return parts;
    }

    public TraceSlice slice() {
        return new TraceSlice(chain, firstIteration, draws);
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public String part() {
        return "trace/" + number;
    }
}
