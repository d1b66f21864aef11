package org.countwise.shared.fit;

/** One parameter's posterior, with a 95% interval and its diagnostics. */
public record ParameterSummary(
        String name,
        double mean,
        double sd,
        double lower,
        double median,
        double upper,
        double rhat,
        double essBulk,
        double essTail,
        double mcse) {}
