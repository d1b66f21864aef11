package org.countwise.output.qc;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Deaths;
import org.countwise.shared.trial.Trial;

/** Writes what {@code qc.R} needs and the completed datasets lack: each participant's particulars, and the counts as they were recorded. */
public final class QcData {
    /** These go before the user's names, so that none of them can be taken for one of our columns. */
    static final String COVARIATE = "covariate.";

    static final String COLUMN = "column.";

    private final Results results;
    private final Trial trial;

    public QcData(Results results) {
        this.results = results;
        trial = results.trial();
    }

    /** A visit is given as its position from 1, and is empty for none. */
    public void participants(OutputStream out) {
        List<String> header = new ArrayList<>(List.of(
                "participant",
                "arm",
                "baseline_count",
                "baseline_exposure",
                "trigger",
                "died_by",
                "death_observed",
                "death_completed"));
        List<Column> columns = new ArrayList<>(trial.covariates());
        columns.forEach(column -> header.add(COVARIATE + column.name()));
        results.workload().estimands().stream()
                .flatMap(Estimand::columns)
                .distinct()
                .forEach(name -> {
                    header.add(COLUMN + name);
                    columns.add(trial.column(name).orElseThrow());
                });
        Trial recorded = trial.asRecorded();
        int[] completed = trial.completedWith(new int[trial.count().length]);
        Baseline baseline = trial.baseline();
        Deaths deaths = trial.timeline().deaths();
        try (CsvOutput csv = new CsvOutput(out, header)) {
            for (int i = 0; i < trial.size(); i++) {
                int participant = i;
                csv.label(trial.participants().get(i)).label(trial.arms().get(trial.arm()[i]));
                csv.numbers(
                        baseline == null ? Double.NaN : baseline.count()[i],
                        baseline == null ? Double.NaN : baseline.exposure()[i]);
                int[] dead = trial.visitsWhere(j -> deaths != null && deaths.diedBy(participant, j));
                IntStream.of(
                                trial.trigger()[i] + (trial.wasCutShort(i) ? 1 : 0),
                                dead.length == 0 ? -1 : dead[0],
                                recorded.visitOfFollowedDeath(i, recorded.count()),
                                trial.visitOfFollowedDeath(i, completed))
                        .forEach(
                                visit -> csv.number(visit < 0 || visit >= trial.visitCount() ? Double.NaN : visit + 1));
                columns.forEach(column -> csv.label(column.text(participant)));
                csv.end();
            }
        }
    }

    /** The recorded counts, with the first columns of a completed dataset, as imputation 0. */
    public void observed(OutputStream out) {
        Trial recorded = trial.asRecorded();
        try (CsvOutput csv = new CsvOutput(out, "imputation,participant,arm,visit,count,exposure")) {
            for (int i = 0; i < recorded.size(); i++) {
                for (int j = 0; j < recorded.visitCount(); j++) {
                    if (recorded.hasCount(i, j)) {
                        csv.whole(0)
                                .label(recorded.participants().get(i))
                                .label(recorded.arms().get(recorded.arm()[i]))
                                .label(recorded.visits().get(j));
                        csv.whole(recorded.countAt(i, j))
                                .number(recorded.exposureAt(i, j))
                                .end();
                    }
                }
            }
        }
    }
}
