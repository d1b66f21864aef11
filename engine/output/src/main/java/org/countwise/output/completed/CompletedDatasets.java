package org.countwise.output.completed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/**
 * One rule's completed datasets as a table. It has a row for each imputation, participant and visit, except for a period that does not exist.
 *
 * @param participantColumns the covariates, the kept columns and the baseline's count and exposure, which follow the fixed ones
 * @param imputedCounts gives the imputed cells' counts, in cell order, for an imputation's number from 1
 */
public record CompletedDatasets(
        Trial trial, List<Column> participantColumns, int imputations, IntFunction<int[]> imputedCounts) {
    private static final List<String> FIXED =
            List.of("imputation", "participant", "arm", "visit", "count", "exposure", "imputed", "after_trigger");

    /** Takes one row. The participant and the visit are indices in the trial. */
    @FunctionalInterface
    public interface RowHandler {
        void accept(int imputation, int participant, int visit, int count) throws IOException;
    }

    public static CompletedDatasets of(Plan plan, Trial trial, IntFunction<int[]> imputedCounts) {
        List<Column> columns = new ArrayList<>(trial.written(plan.input().data().keep()));
        org.countwise.shared.trial.Baseline baseline = trial.baseline();
        if (baseline != null) {
            columns.add(Column.numeric("baseline_count", baseline.count()));
            columns.add(Column.numeric("baseline_exposure", baseline.exposure()));
        }
        return new CompletedDatasets(trial, columns, plan.imputations(), imputedCounts);
    }

    /** Returns the columns' names. A name that is already taken gets underscores at its end. */
    public List<String> header() {
        List<String> header = new ArrayList<>(FIXED);
        for (Column column : participantColumns) {
            String name = column.name();
            while (header.contains(name)) {
                name += "_";
            }
            header.add(name);
        }
        return header;
    }

    public boolean isImputed(int participant, int visit) {
        return !trial.hasCount(participant, visit);
    }

    public boolean isAfterTrigger(int participant, int visit) {
        return visit >= trial.trigger()[participant];
    }

    /** Gives the handler each row in order. Only one imputation's counts are in memory at a time. */
    public void forEachRow(RowHandler handler) throws IOException {
        for (int m = 1; m <= imputations; m++) {
            int[] imputed = imputedCounts.apply(m);
            int next = 0;
            for (int i = 0; i < trial.size(); i++) {
                next = participantRows(m, i, imputed, next, handler);
            }
        }
    }

    /** Returns the index of the first imputed count that is still unused. */
    private int participantRows(int imputation, int i, int[] imputed, int first, RowHandler handler)
            throws IOException {
        int next = first;
        for (int j = 0; j < trial.visitCount(); j++) {
            int count = trial.count()[trial.cell(i, j)];
            if (count != Trial.ABSENT) {
                handler.accept(imputation, i, j, count == Trial.MISSING ? imputed[next++] : count);
            }
        }
        return next;
    }
}
