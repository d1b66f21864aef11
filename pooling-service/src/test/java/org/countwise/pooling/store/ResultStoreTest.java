package org.countwise.pooling.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.engine.LocalRun;
import org.countwise.input.Reference;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.RuleReader;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.results.Results;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Sha256;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Workers;
import org.countwise.statistics.analyse.Analyser;
import org.countwise.statistics.fit.SampleFitter;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.pool.ObservedAnalysis;
import org.countwise.support.Outage;
import org.countwise.support.Rig;
import org.countwise.support.bus.MemoryBus;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The store, given what the other services would publish, against a run in one process. */
class ResultStoreTest {
    private static final Path EPILEPSY = Reference.ROOT.resolve("examples/epilepsy");
    private static final String ID = "a";

    private final Rig rig = new Rig();
    private final MemoryBus bus = new MemoryBus(rig);
    private final PoolingDatabase schema = new PoolingDatabase(rig.settings());
    private final ResultStore store = new ResultStore(schema, bus.outbox, rig.metrics);
    private final ResultCatalogue catalogue = new ResultCatalogue(schema);

    /** An analysis in one process, and the events that the services would make of it. */
    private record Run(Results local, List<Event> events) {
        static Run of(String lines, String... added) throws IOException {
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
                                    .map(json -> RuleReader.request(json.getBytes(UTF_8), submission.plan())))
                    .toList();
            Workload workload = submission.workload(revisions);
            try (Workers workers = new Workers(2)) {
                LocalRun run = LocalRun.fit(submission, workers, Progress.NONE);
                List<Event> events = new ArrayList<>(
                        TracePart.cut(ID, run.pipeline().posterior().trace()));
                events.add(FitSummary.of(ID, run.model(), events.size()));
                workload.revisions().forEach((revision, asked) -> {
                    events.add(Status.queued(ID, revision, asked));
                    Imputer.Sink sink = results(submission.plan().analysis(), revision, events);
                    workload.scenarios(revision)
                            .forEach(scenario ->
                                    run.pipeline().impute(scenario).forEach(dataset -> sink.accept(scenario, dataset)));
                    Stream.ofNullable(submission.plan().pooling().bootstrap()).forEach(bootstrap -> {
                        SampleFitter fitter = new SampleFitter(
                                submission.trial(), submission.plan().fitSpec(), bootstrap, () -> {});
                        IntStream.rangeClosed(1, bootstrap.samples())
                                .mapToObj(k -> fitter.fit(k, () -> {}))
                                .forEach(sample -> Imputer.complete(
                                        sample.trial(),
                                        submission.plan().imputationModel(),
                                        sample.seed(),
                                        sample.draws(),
                                        sample.lost(),
                                        workload.resampled(revision),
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

        private static Imputer.Sink results(AnalysisSpec spec, int revision, List<Event> events) {
            return new Imputer.Sink() {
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
                                    spec,
                                    scenario.questions(),
                                    true,
                                    null),
                            new Analyser(dataset.trial(), spec, scenario.questions()).analyse(dataset)));
                }

                @Override
                public void lose(Scenario scenario, int imputation, String reason) {
                    throw new AssertionError(reason);
                }
            };
        }
    }

    @BeforeEach
    void migrate() {
        schema.migrate(null, rig.lifecycle);
    }

    private void deliver(Event event) {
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

    private static Map<String, String> digests(Results results) {
        return ResultFiles.of(results).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, file -> Sha256.of(file.getValue(), OutputStream.nullOutputStream())));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eventsTwiceAndInAnyOrderGiveTheLocalFilesAndEachSummaryOnce(int seed) throws IOException {
        Run run = Run.of("tippingPoint: {omega: {from: 0, to: 1, steps: 2}}");
        List<Event> twice = new ArrayList<>(run.events);
        twice.addAll(run.events);
        Collections.shuffle(twice, new Random(seed));
        twice.forEach(this::deliver);
        assertThat(digests(catalogue.snapshot(ID).results())).isEqualTo(digests(run.local));
        assertThat(bus.published(RubinSummary.class))
                .extracting(RubinSummary::rule)
                .containsExactlyInAnyOrder("observed", "assigned", "intermediate", "j2r", "grid#1", "grid#2");
        assertThat(bus.published(Event.class)).last().isEqualTo(Status.of(ID, 1, Status.State.DONE));
    }

    @Test
    void estimandsAndRulesThatComeLaterGiveTheFilesOfAPlanThatHadThem() throws IOException {
        Run run = Run.of(
                "pooling: {variance: [anchored, bootstrap], bootstrap: {samples: 100}}\ntippingPoint: {referenceMultiplier: {from: 1, to: 0.5, steps: 2}}",
                "estimands: [{name: halved, summary: responder-difference, reduction: 50}]",
                "rules: [{name: cr, strategy: copy-reference}]");
        List<Event> events = new ArrayList<>(run.events);
        Collections.shuffle(events, new Random(1));
        events.forEach(this::deliver);
        ResultCatalogue.Snapshot stored = catalogue.snapshot(ID);
        assertThat(stored.status().state()).isEqualTo(new State.Done());
        Map<String, String> expected = digests(run.local);
        expected.remove("report.html");
        assertThat(digests(stored.results()))
                .containsAllEntriesOf(expected)
                .containsKeys("bootstrap.csv", "estimand-tipping.csv");
        assertThat(stored.results().estimands().rows())
                .allMatch(row -> row.postHoc()
                        == (row.estimand().name().equals("halved")
                                || row.rule().text().equals("cr")));
    }

    @Test
    void whatAnOutageKeptFromTheBrokerIsPublishedWhenTheRecordComesAgain() throws IOException {
        List<Event> events = Run.of("").events;
        Event last = events.remove(events.size() - 1);
        events.forEach(this::deliver);
        bus.refuse(1);
        assertThatThrownBy(() -> deliver(last)).isInstanceOf(Outage.class);
        deliver(last);
        assertThat(bus.published(Event.class)).extracting(Event::part).endsWith("j2r", "1/done");
    }

    @Test
    void lateRecordsDoNotBringADeletedAnalysisBack() throws IOException {
        List<Event> events = Run.of("").events;
        events.forEach(this::deliver);
        deliver(Status.of(ID, 1, Status.State.DELETED));
        events.forEach(this::deliver);
        assertThatThrownBy(() -> catalogue.snapshot(ID)).hasMessageContaining("There is no analysis");
        assertThat(schema.database.<Long>transaction(
                        sql -> sql.number("SELECT (SELECT COUNT(*) FROM parts) + (SELECT COUNT(*) FROM results)")))
                .isZero();
    }

    @Test
    void postedAnalysesArePooledOnceAllAreInAndAContradictionStoresNothing() throws IOException {
        Run.of("analysis: {model: external}").events.forEach(this::deliver);
        assertThat(catalogue.snapshot(ID).status().state()).isEqualTo(new State.Waiting());
        List<PostedAnalysis> rows = IntStream.range(0, 16)
                .mapToObj(k -> {
                    int imputation = k / 4 + 1;
                    return new PostedAnalysis(
                            k + 2, "j2r", imputation, "progabide", "" + (k % 4 + 1), imputation * 0.1 + k % 4, 0.04);
                })
                .toList();
        store.addExternal(ID, rows.subList(0, 15));
        assertThatThrownBy(() -> store.addExternal(
                        ID, List.of(rows.get(15), new PostedAnalysis(3, "j2r", 1, "progabide", "1", 9, 1))))
                .hasMessageContaining("contradicts");
        assertThat(bus.published(RubinSummary.class)).isEmpty();
        store.addExternal(ID, rows);
        assertThat(bus.published(RubinSummary.class).get(0).estimates().stream()
                        .mapToDouble(RubinSummary.Effect::estimate)
                        .toArray())
                .containsExactly(new double[] {0.25, 1.25, 2.25, 3.25}, within(1e-12));
    }
}
