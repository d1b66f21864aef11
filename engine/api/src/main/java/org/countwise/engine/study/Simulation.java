package org.countwise.engine.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.countwise.document.Table;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.report.StudyReport;
import org.countwise.output.report.StudyTable;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Stopwatch;
import org.countwise.statistics.work.Workers;

/** Runs a study's trials on all the workers, and writes its tables, report and manifest. */
public final class Simulation {
    /** The study's main table, and a sentence that says how many trials it is based on. */
    public record Finished(Table table, String tally) {}

    private Simulation() {}

    public static Finished run(Study study, Path folder, Workers workers, Progress progress, Consumer<String> say)
            throws IOException {
        Experiment experiment = Experiment.of(study);
        Stopwatch watch = new Stopwatch();
        try (ResultFolder out = new ResultFolder(folder);
                ReplicateJournal journal = new ReplicateJournal(folder, study)) {
            Set<Integer> earlier = journal.entries().keySet();
            if (!earlier.isEmpty()) {
                say.accept("Resuming: " + earlier.size() + " of " + study.trials() + " trials are already done.");
            }
            progress.report("Simulating", earlier.size(), study.trials());
            workers.forEach(study.trials(), trial -> {
                if (!earlier.contains(trial)) {
                    progress.report("Simulating", journal.add(attempt(study, experiment, trial)), study.trials());
                }
            });
            watch.lap("simulate");
            progress.report("Summarising", 0, 0);
            Finished finished = write(study, experiment, journal.entries().values(), out, workers, watch, say);
            journal.delete();
            return finished;
        }
    }

    private static ReplicateJournal.Entry attempt(Study study, Experiment experiment, int trial) {
        try (Workers alone = new Workers(1)) {
            return new ReplicateJournal.Entry(trial, experiment.measure(study.random(trial), alone), false, null);
        } catch (NotConvergedException | InputException e) {
            return new ReplicateJournal.Entry(trial, null, e instanceof InputException, e.getMessage());
        }
    }

    private static Finished write(
            Study study,
            Experiment experiment,
            Collection<ReplicateJournal.Entry> entries,
            ResultFolder out,
            Workers workers,
            Stopwatch watch,
            Consumer<String> say) {
        SortedMap<Integer, double[]> measured = new TreeMap<>();
        entries.stream()
                .filter(entry -> entry.measured() != null)
                .forEach(entry -> measured.put(entry.trial(), requireNonNull(entry.measured())));
        long refused = entries.stream().filter(ReplicateJournal.Entry::refused).count();
        long lost = entries.size() - measured.size() - refused;
        String tally = StudyReport.tally(
                entries.size(),
                lost,
                refused,
                entries.stream()
                        .map(ReplicateJournal.Entry::cause)
                        .filter(Objects::nonNull)
                        .flatMap(String::lines)
                        .findFirst()
                        .orElse(""));
        if (measured.size() < 2) {
            throw new NotConvergedException(tally);
        }
        List<StudyTable> tables = experiment.summarise(measured, workers);
        Map<String, String> digests = new TreeMap<>();
        tables.forEach(table -> digests.put(table.file(), out.stage(table.file(), table::write)));
        digests.put("report.html", out.stage("report.html", file -> StudyReport.write(study, tally, tables, file)));
        watch.lap("summarise");
        Map<String, Object> manifest = ResultFiles.newManifest();
        manifest.put("study", study);
        manifest.put(
                "trials",
                new TreeMap<>(Map.of(
                        "attempted",
                        entries.size(),
                        "included",
                        measured.size(),
                        "notConverged",
                        lost,
                        "refused",
                        refused)));
        manifest.put("outputs", digests);
        manifest.put("seconds", watch.seconds());
        out.commit(Json.pretty(manifest)).forEach(warning -> say.accept("warning: " + warning));
        return new Finished(tables.get(0).rounded(), tally);
    }
}
