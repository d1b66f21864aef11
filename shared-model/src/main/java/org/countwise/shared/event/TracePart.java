package org.countwise.shared.event;

/**
 * Consecutive draws of one chain, on the natural scale.
 *
 * @param number from 1, in the order of chain and iteration
 * @param draws one row for each iteration, in the order of the summary's parameters
 */
public record TracePart(String analysisId, int number, int chain, int firstIteration, double[][] draws)
        implements Event {
    @Override
    public int revision() {
        return 1;
    }

    @Override
    public String part() {
        return "trace/" + number;
    }
}
