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
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.engine.LocalRun;
import org.countwise.input.Reference;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.PlanReader;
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
import org.countwise.shared.text.Sha256;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Workers;
import org.countwise.statistics.analyse.Analyser;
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
        static Run of(String lines) throws IOException {
            byte[] plan = (Files.readString(EPILEPSY.resolve("plan.yaml"))
                                    .replaceAll("(?s)imputations:.*", "imputations: 4\n")
                            + lines)
                    .getBytes(UTF_8);
            Submission submission = new TrialFiles(
                            PlanReader.read("plan", plan), plan, DataFile.of(EPILEPSY.resolve("trial.csv")), null)
                    .submission();
            RuleSet rules = submission.plan().ruleSet();
            AnalysisSpec spec = submission.plan().analysis();
            try (Workers workers = new Workers(2)) {
                LocalRun run = LocalRun.fit(submission, workers, Progress.NONE);
                List<Event> events = new ArrayList<>(
                        TracePart.cut(ID, run.pipeline().posterior().trace()));
                events.add(FitSummary.of(ID, run.model(), events.size()));
                events.add(Status.queued(ID, 1, rules));
                Analyser analyser = new Analyser(submission.trial(), spec);
                rules.scenarios(submission.trial().arms()).stream()
                        .flatMap(run.pipeline()::impute)
                        .forEach(dataset -> events.add(AnalysisResult.of(
                                new CompletedDataset(
                                        ID,
                                        1,
                                        dataset.rule().text(),
                                        dataset.imputation(),
                                        dataset.trial(),
                                        dataset.counts(),
                                        spec,
                                        true),
                                analyser.analyse(dataset))));
                return new Run(run.analyse(rules, workers, Progress.NONE), events);
            }
        }
    }

    @BeforeEach
    void migrate() {
        schema.migrate(null, rig.lifecycle);
    }

    private void deliver(Event event) {
        if (event instanceof FitSummary fit) {
            store.add(fit, ObservedAnalysis.of(fit.plan(), fit.trial()));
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
