package org.countwise.pooling.results;

import java.util.List;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.TracePart;

/** The bulky parts of an analysis, fetched piece by piece as files are written. */
public interface Details {
    /** By its number, from 1. */
    TracePart trace(int part);

    /** A finished rule's analyses, in the order of their imputations. */
    List<AnalysisResult> analyses(String rule);

    /** The imputed cells' counts, in cell order. */
    int[] imputedCounts(String rule, int imputation);
}
