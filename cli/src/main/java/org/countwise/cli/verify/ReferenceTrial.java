package org.countwise.cli.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.CsvRow;
import org.countwise.input.table.DataFile;
import org.countwise.shared.fit.Submission;

/** One of the trials on which R's estimators were run, as a user would bring it: as counts by visit, or as start and stop rows. */
record ReferenceTrial(String name, boolean timed) {
    private static final String SHARED = """
            arms: {reference: 0, labels: {0: A0, 1: A1, 2: A2}}
            baseline: {count: base, exposure: base_exposure}
            covariates: [{column: x, type: numeric}, {column: g}]
            """;
    private static final String BY_VISIT = """
            data: {participant: participant, arm: arm, visit: visit, count: count, exposure: exposure, missing: {trigger: [4]}}
            visits: [{label: V0, of: [1]}, {label: V1, of: [2]}, {label: V2, of: [3]}]
            plannedExposure: 2
            trigger: {type: visit, column: trigger, recordedAfter: keep}
            """;
    private static final String TIMED = """
            data: {participant: participant, arm: arm, start: start, day: stop, count: events}
            visits: [{label: V0, days: [1, 4]}, {label: V1, days: [5, 8]}, {label: V2, days: [9, 12]}]
            """;
    private static final List<String> PER_PARTICIPANT =
            List.of("participant", "arm", "x", "g", "site", "base_exposure", "base");

    /** The trial under a plan that also has these lines. */
    Submission submission(String lines) {
        byte[] plan = ((timed ? TIMED : BY_VISIT) + SHARED + lines).getBytes(UTF_8);
        byte[] file = Verification.packed("trials/estimands-" + name + ".csv");
        String data = timed ? startsAndStops(CsvRow.all(file)) : new String(file, UTF_8).replaceFirst("#.*\\R", "");
        return new TrialFiles(
                        PlanReader.read("the plan", plan), plan, DataFile.of("the trial", data.getBytes(UTF_8)), null)
                .submission();
    }

    /** As in {@code estimators-events.R}: a visit's time starts four days after the last one's, and its events divide that time equally. */
    private static String startsAndStops(List<CsvRow> cells) {
        StringBuilder text = new StringBuilder(String.join(",", PER_PARTICIPANT) + ",start,stop,events\n");
        for (CsvRow cell :
                cells.stream().filter(row -> !row.text("count").isEmpty()).toList()) {
            int rows = Math.max(1, cell.whole("count"));
            double tenths = Math.rint(10 * cell.number("exposure"));
            IntToDoubleFunction time = k -> (40.0 * (cell.whole("visit") - 1) * rows + tenths * k) / (10.0 * rows);
            for (int k = 0; k < rows; k++) {
                PER_PARTICIPANT.forEach(column -> text.append(cell.text(column)).append(','));
                text.append(time.applyAsDouble(k) + "," + time.applyAsDouble(k + 1) + ","
                        + Math.min(1, cell.whole("count")) + "\n");
            }
        }
        return text.toString();
    }
}
