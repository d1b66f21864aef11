package org.countwise.shared.event;

/**
 * What one analysis found, on the log scale. Each array runs over arms, and within an arm over visits.
 *
 * @param logRateRatios for the active arms
 * @param logRates adjusted rates for every arm, the reference first; empty for an external analysis
 */
public record Estimates(double[] logRateRatios, double[] variances, double[] logRates, double[] rateVariances) {}
