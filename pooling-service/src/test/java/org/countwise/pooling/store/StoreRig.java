package org.countwise.pooling.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.engine.LocalRun;
import org.countwise.input.Reference;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.RuleReader;
import org.countwise.input.table.DataFile;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.results.Results;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RequestedEstimands;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Dataset;
import org.countwise.statistics.estimand.Analyser;
import org.countwise.statistics.impute.DatasetSink;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.pool.ObservedAnalysis;
import org.countwise.statistics.sampler.BootstrapFitter;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Rig;
import org.countwise.support.bus.MemoryBus;
import org.countwise.support.http.Caller;
import org.junit.jupiter.api.BeforeEach;

/** The pooling service's store in memory, and what the other services would publish to it. */
public abstract class StoreRig {
    static final Path EPILEPSY = Reference.ROOT.resolve("examples/epilepsy");
    protected static final String ID = "a";
    static final Caller EVERYBODY = new Caller("tester", true, null);

    final Rig rig = new Rig();
    final MemoryBus bus = new MemoryBus(rig);
    final PoolingDatabase schema = new PoolingDatabase(rig.settings());
    protected final ResultStore store = new ResultStore(schema, bus.outbox, rig.metrics);
    protected final ResultCatalogue catalogue = new ResultCatalogue(schema);

    /** An analysis in one process, and the events that the services would make of it. */
    public record Run(Results local, List<Event> events) {
        /** Each of {@code added} is a later request, or a hyphen and the name to remove. */
        public static Run of(String lines, String... added) throws IOException {
            byte[] plan = (Files.readString(EPILEPSY.resolve("plan.yaml"))
                                    .replaceAll("(?s)imputations:.*", "imputations: 4\n")
                            + lines)
                    .getBytes(UTF_8);
            Submission submission = new TrialFiles(
                            PlanReader.read("plan", plan), plan, DataFile.of(EPILEPSY.resolve("trial.csv")), null)
                    .submission();
            List<RuleSet> revisions = Stream.concat(
                            Stream.of(submission.plan().ruleSet()),
                            Arrays.stream(added)
                                    .map(json -> json.startsWith("-")
                                            ? RuleSet.removing(json.substring(1))
                                            : RuleReader.request(json.getBytes(UTF_8), submission.plan())))
                    .toList();
            Workload workload = submission.workload(revisions);
            try (Workers workers = new Workers(2)) {
                LocalRun run = LocalRun.fit(submission, workers, Progress.NONE);
                List<Event> events = new ArrayList<>(
                        TracePart.cut(ID, run.pipeline().posterior().trace()));
                events.add(FitSummary.of(ID, run.model(), events.size()));
                RuleSet.numbered(revisions).forEach((revision, asked) -> {
                    Workload then = submission.workload(revisions.subList(0, revision));
                    events.add(Status.queued(ID, revision, asked));
                    DatasetSink sink = results(submission.plan().analysis(), revision, events);
                    then.scenarios(revision)
                            .forEach(scenario ->
                                    run.pipeline().impute(scenario).forEach(dataset -> sink.accept(scenario, dataset)));
                    Stream.ofNullable(submission.plan().pooling().bootstrap()).forEach(bootstrap -> {
                        BootstrapFitter fitter = new BootstrapFitter(
                                submission.trial(), submission.plan().fitSpec(), bootstrap, () -> {});
                        IntStream.rangeClosed(1, bootstrap.samples())
                                .mapToObj(k -> fitter.fit(k, () -> {}))
                                .forEach(sample -> Imputer.complete(
                                        sample.trial(),
                                        submission.plan().imputationModel(),
                                        sample.seed(),
                                        sample.draws(),
                                        sample.lost(),
                                        then.resampled(revision),
                                        sink));
                    });
                });
                // In one process, all is asked at once.
                RuleSet all = added.length == 0
                        ? revisions.get(0)
                        : new RuleSet(workload.rules(), revisions.get(0).tippingPoint(), workload.estimands());
                return new Run(run.analyse(all, workers, Progress.NONE), events);
            }
        }

        static DatasetSink results(AnalysisSpec spec, int revision, List<Event> events) {
            return new DatasetSink() {
                @Override
                public void accept(Scenario scenario, Dataset dataset) {
                    events.add(AnalysisResult.of(
                            new CompletedDataset(
                                    ID,
                                    revision,
                                    dataset.rule().text(),
                                    dataset.imputation(),
                                    dataset.trial(),
                                    dataset.counts(),
                                    dataset.multiplied(),
                                    spec,
                                    RequestedEstimands.of(scenario.estimands()),
                                    true,
                                    null,
                                    Product.VERSION),
                            new Analyser(dataset.trial(), spec, scenario.estimands()).analyse(dataset)));
                }

                @Override
                public void lose(Scenario scenario, int imputation, String reason) {
                    throw new AssertionError(reason);
                }
            };
        }
    }

    @BeforeEach
    protected void migrate() {
        schema.migrate(null, rig.lifecycle);
    }

    protected void deliver(Event event) {
        if (event instanceof FitSummary fit) {
            store.add(fit, ObservedAnalysis.of(fit.model().submission()));
        } else if (event instanceof TracePart part) {
            store.add(part);
        } else if (event instanceof Status status) {
            store.add(status);
        } else {
            store.add(List.of((AnalysisResult) event));
        }
    }

    /** The digests of the tables, without the column that says whether a row was asked for later. */
    protected static Map<String, String> digestsWithoutPostHoc(Results results) throws IOException {
        Map<String, String> digests = new TreeMap<>();
        for (Map.Entry<String, Sha256.Content> file : ResultFiles.of(results).entrySet()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            Sha256.of(file.getValue(), bytes);
            String text = bytes.toString(StandardCharsets.UTF_8);
            boolean marked = text.lines().findFirst().orElseThrow().endsWith(",post_hoc");
            digests.put(
                    file.getKey(),
                    Sha256.of((marked ? text.replaceAll("(?m),[01]$", "") : text).getBytes(StandardCharsets.UTF_8)));
        }
        digests.remove("report.html");
        return digests;
    }

    protected static Map<String, String> digests(Results results) {
        return ResultFiles.of(results).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, file -> Sha256.of(file.getValue(), OutputStream.nullOutputStream())));
    }
}
