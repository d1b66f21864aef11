package org.countwise.cli.verify;

import java.util.stream.DoubleStream;

/**
 * One reference check.
 *
 * @param worst the largest discrepancy found, in the unit that {@code measure} names
 */
public record ReferenceCheck(String subject, String reference, String measure, double worst, double tolerance) {
    /** Creates a check from the largest of some discrepancies. It fails if there are none, or if one is NaN. */
    static ReferenceCheck of(
            String subject, String reference, String measure, double tolerance, DoubleStream discrepancies) {
        return new ReferenceCheck(
                subject, reference, measure, discrepancies.map(Math::abs).max().orElse(Double.NaN), tolerance);
    }

    public boolean passed() {
        return worst <= tolerance;
    }
}
