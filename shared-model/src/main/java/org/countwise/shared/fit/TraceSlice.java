package org.countwise.shared.fit;

import java.util.List;

/**
 * Consecutive draws of one chain, on the natural scale. Chains and iterations are numbered from 1.
 *
 * @param draws one row for each iteration, in the order of the posterior's parameters
 */
public record TraceSlice(int chain, int firstIteration, List<double[]> draws) {}
