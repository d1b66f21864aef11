package org.countwise.output.results;

import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.fit.TraceSlice;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Analysis;

/** The bulky parts of an analysis, fetched piece by piece as files are written. */
public interface BulkResults {
    /** In the order of chain and iteration. */
    Stream<TraceSlice> trace();

    /** The analyses so far of a scenario under a named rule, in the order of their imputations. */
    List<Analysis> analyses(RuleId rule);

    /** The imputed cells' counts, in cell order. */
    int[] imputedCounts(RuleId rule, int imputation);
}
