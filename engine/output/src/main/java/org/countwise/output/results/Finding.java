package org.countwise.output.results;

import java.util.List;
import org.countwise.shared.result.Interval;
import org.countwise.statistics.pool.Multiplicity;

/**
 * One planned contrast among all of an estimand's participants, under the observed counts or one planned rule, by the leading variance
 * method. The manifest lists these, and hypotheses are tested from them.
 *
 * @param pValue NaN when there is none
 * @param better true when the result lies on the side that the estimand calls better
 */
public record Finding(
        String rule, String estimand, String arm, String versus, Interval interval, double pValue, boolean better) {
    public static List<Finding> of(Results results) {
        return results.estimands().rows().stream()
                .filter(row -> row.overall() && !row.postHoc() && (row.observed() || row.leading()))
                .map(row -> new Finding(
                        row.rule().text(),
                        row.estimand().name(),
                        row.key().arm(),
                        row.versus(),
                        row.pooled().interval(),
                        row.pooled().pValue(),
                        Multiplicity.isBetter(row.pooled(), row.estimand().betterSide())))
                .toList();
    }
}
