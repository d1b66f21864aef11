package org.countwise.engine.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.countwise.output.files.ResultFolder;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Stopwatch;
import org.countwise.statistics.work.Workers;

/** Runs a study in this process, on all the workers, and writes its files. */
public final class LocalSimulation {
    private LocalSimulation() {}

    public static StudyFiles run(
            Simulation simulation, Path folder, Workers workers, Progress progress, Consumer<String> say)
            throws IOException {
        Stopwatch watch = new Stopwatch();
        try (ResultFolder out = new ResultFolder(folder);
                ReplicateJournal journal = new ReplicateJournal(folder, simulation.study())) {
            int earlier = journal.size();
            int done = 0;
            for (List<Batch> next = simulation.nextRound(0, journal.first(0));
                    !next.isEmpty();
                    next = simulation.nextRound(done, journal.first(done))) {
                List<Batch> round = next;
                int first = Math.max(done, earlier);
                int end = round.get(round.size() - 1).end();
                if (done < earlier && earlier <= end) {
                    say.accept("Resuming: " + earlier + " of " + end + " trials are already done.");
                }
                progress.report("Simulating", Math.min(first, end), end);
                workers.forEach(
                        Math.max(0, end - first),
                        k -> progress.report(
                                "Simulating", journal.add(simulation.attempt(round, first + k, () -> {})), end));
                done = end;
            }
            watch.lap("simulate");
            progress.report("Summarising", 0, 0);
            StudyFiles files = simulation.files(journal.first(done), workers);
            watch.lap("summarise");
            files.write(out, watch.seconds()).forEach(warning -> say.accept("warning: " + warning));
            journal.delete();
            return files;
        }
    }
}
