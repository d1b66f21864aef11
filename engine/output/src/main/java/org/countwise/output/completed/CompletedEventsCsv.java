package org.countwise.output.completed;

import java.io.OutputStream;
import java.util.List;
import java.util.function.IntFunction;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.survival.CompletedEvents;
import org.countwise.statistics.survival.History;

/** Writes one rule's completed events as the survival package takes them: a row for each stretch of time at risk, with its events at its end. */
public final class CompletedEventsCsv {
    public static final String FOLDER = "completed-events/";

    private CompletedEventsCsv() {}

    /** A trial that names its deaths has a last column, which is 1 on a row that ends in a death that the dataset's follow-up reaches. */
    public static void write(CompletedDatasets datasets, OutputStream out) {
        write(
                datasets.trial(),
                1,
                datasets.imputations(),
                m -> datasets.trial().completedWith(datasets.imputedCounts().apply(m)),
                out);
    }

    /** Writes the recorded events in the same way, as imputation 0. */
    public static void writeObserved(Trial trial, OutputStream out) {
        Trial recorded = trial.asRecorded();
        write(recorded, 0, 0, m -> recorded.count(), out);
    }

    private static void write(Trial trial, int first, int last, IntFunction<int[]> dataset, OutputStream out) {
        Deaths deaths = trial.timeline().deaths();
        try (CsvOutput csv =
                new CsvOutput(out, "imputation,participant,arm,start,stop,event" + (deaths == null ? "" : ",death"))) {
            for (int m = first; m <= last; m++) {
                int[] counts = dataset.apply(m);
                List<History> histories = new CompletedEvents(trial, counts, m).histories();
                for (int i = 0; i < trial.size(); i++) {
                    double died = deaths != null && trial.visitOfFollowedDeath(i, counts) >= 0
                            ? deaths.time()[i]
                            : Double.NaN;
                    for (History.Row row : histories.get(i).reaching(died).rows()) {
                        csv.whole(m)
                                .label(trial.participants().get(i))
                                .label(trial.arms().get(trial.arm()[i]))
                                .numbers(row.start(), row.stop())
                                .whole(row.events());
                        (deaths == null ? csv : csv.whole(row.stop() == died ? 1 : 0)).end();
                    }
                }
            }
        }
    }
}
