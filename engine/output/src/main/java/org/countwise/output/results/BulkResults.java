package org.countwise.output.results;

import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.fit.TraceSlice;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;

/** The bulky parts of an analysis, fetched piece by piece as files are written. */
public interface BulkResults {
    /** Returns the posterior draws in the order of chain and iteration. */
    Stream<TraceSlice> trace();

    /** Returns the analyses so far of a scenario under a named rule, in the order of their imputations. */
    List<Analysis> analyses(RuleId rule);

    /** Returns the counts of the imputed cells, in the order of the cells. */
    int[] imputedCounts(RuleId rule, int imputation);
}
