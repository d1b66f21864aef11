package org.countwise.pooling.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.output.prose.Conclusion;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.Ownership;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Outage;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.CheckedTrail;
import org.countwise.support.http.Caller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The store, given what the other services would publish, against a run in one process. */
class ResultStoreTest extends StoreRig {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eventsTwiceAndInAnyOrderGiveTheLocalFilesAndEachSummaryOnce(int seed) throws IOException {
        Run run = Run.of("tippingPoint: {omega: {from: 0, to: 1, steps: 2}}");
        List<Event> twice = new ArrayList<>(run.events());
        twice.addAll(run.events());
        Collections.shuffle(twice, new Random(seed));
        twice.forEach(this::deliver);
        assertThat(digests(catalogue.snapshot(ID, EVERYBODY).results())).isEqualTo(digests(run.local()));
        assertThat(bus.published(RubinSummary.class))
                .extracting(RubinSummary::rule)
                .containsExactlyInAnyOrder("observed", "assigned", "intermediate", "j2r", "grid#1", "grid#2");
        assertThat(bus.published(Event.class))
                .last()
                .isEqualTo(Status.of(ID, 1, Status.State.DONE)
                        .ending(List.of(6), run.local().fit().submission().inputs(), null));
    }

    @Test
    void estimandsAndRulesThatComeLaterGiveTheFilesOfAPlanThatHadThem() throws IOException {
        Run run = Run.of(
                "pooling: {variance: [anchored, bootstrap], bootstrap: {samples: 100}}\ntippingPoint: {referenceMultiplier: {from: 1, to: 0.5, steps: 2}}",
                "estimands: [{name: halved, summary: responder-difference, reduction: 50}]",
                "rules: [{name: cr, strategy: copy-reference}]");
        List<Event> events = new ArrayList<>(run.events());
        Collections.shuffle(events, new Random(1));
        events.forEach(this::deliver);
        ResultCatalogue.Snapshot stored = catalogue.snapshot(ID, EVERYBODY);
        assertThat(stored.status().state()).isEqualTo(new AnalysisState.Done());
        assertThat(digestsWithoutPostHoc(stored.results()))
                .containsAllEntriesOf(digestsWithoutPostHoc(run.local()))
                .containsKeys("bootstrap.csv", "estimand-tipping.csv");
        assertThat(stored.results().estimands().rows())
                .allMatch(row -> row.postHoc()
                        == (row.estimand().name().equals("halved")
                                || row.rule().text().equals("cr")));
    }

    @Test
    void whatAnOutageKeptFromTheBrokerIsPublishedWhenTheRecordComesAgain() throws IOException {
        List<Event> events = Run.of("").events();
        Event last = events.remove(events.size() - 1);
        events.forEach(this::deliver);
        bus.refuse(1);
        assertThatThrownBy(() -> deliver(last)).isInstanceOf(Outage.class);
        deliver(last);
        assertThat(bus.published(Event.class)).extracting(Event::part).endsWith("j2r", "1/done");
    }

    @Test
    void lateRecordsDoNotBringADeletedAnalysisBack() throws IOException {
        List<Event> events = Run.of("").events();
        events.forEach(this::deliver);
        deliver(Status.of(ID, 1, Status.State.DELETED));
        events.forEach(this::deliver);
        assertThatThrownBy(() -> catalogue.snapshot(ID, EVERYBODY)).hasMessageContaining("There is no analysis");
        assertThat(schema.database.<Long>transaction(
                        sql -> sql.number("SELECT (SELECT COUNT(*) FROM parts) + (SELECT COUNT(*) FROM results)")))
                .isZero();
    }

    @Test
    void postedAnalysesArePooledOnceAllAreInAndAContradictionStoresNothing() throws IOException {
        Run.of("analysis: {model: external}").events().forEach(this::deliver);
        assertThat(catalogue.snapshot(ID, EVERYBODY).status().state()).isEqualTo(new AnalysisState.Waiting());
        List<PostedAnalysis> rows = IntStream.range(0, 16)
                .mapToObj(k -> {
                    int imputation = k / 4 + 1;
                    return new PostedAnalysis(
                            k + 2, "j2r", imputation, "progabide", "" + (k % 4 + 1), imputation * 0.1 + k % 4, 0.04);
                })
                .toList();
        store.addExternal(ID, rows.subList(0, 15), Actor.service("first"), "digest");
        assertThatThrownBy(() -> store.addExternal(
                        ID,
                        List.of(rows.get(15), new PostedAnalysis(3, "j2r", 1, "progabide", "1", 9, 1)),
                        Actor.service("refused"),
                        "digest"))
                .hasMessageContaining("contradicts");
        assertThat(bus.published(RubinSummary.class)).isEmpty();
        store.addExternal(ID, rows, Actor.service("second"), "digest");
        assertThat(CheckedTrail.ofAnalysis(schema.trail(), ID).audit())
                .map(AuditEntry::actor)
                .containsExactly("first", "second");
        // A crash here leaves them stored, and the next sweep finds that they are owed.
        assertThat(store.unannounced()).containsExactly(ID);
        store.announce(ID);
        assertThat(store.unannounced()).isEmpty();
        assertThat(bus.published(RubinSummary.class).get(0).estimates().stream()
                        .mapToDouble(RubinSummary.Effect::estimate)
                        .toArray())
                .containsExactly(new double[] {0.25, 1.25, 2.25, 3.25}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aNameThatIsRemovedAndUsedAgainNeverGetsTheFirstOnesNumbers(int seed) throws IOException {
        Run run = Run.of(
                "analysis: {model: nb-glm}",
                "estimands: [{name: e, summary: rate-ratio, visits: [1]}]",
                "rules: [{name: r, omega: 0.1}, {name: s, omega: 0.2}]",
                "tippingPoint: {name: g, omega: {from: 0, to: 1, steps: 2}}",
                "-e",
                "-r",
                "-g",
                "rules: [{name: r, omega: 0.9}]",
                "estimands: [{name: e, summary: rate-difference}]");
        List<Event> twice = new ArrayList<>(run.events());
        twice.addAll(run.events());
        Collections.shuffle(twice, new Random(seed));
        twice.forEach(this::deliver);
        ResultCatalogue.Snapshot stored = catalogue.snapshot(ID, EVERYBODY);
        assertThat(stored.status().state()).isEqualTo(new AnalysisState.Done());
        assertThat(digestsWithoutPostHoc(stored.results()))
                .containsAllEntriesOf(digestsWithoutPostHoc(run.local()))
                .doesNotContainKey("tipping.csv");
        assertThat(Conclusion.of(stored.results()))
                .isEqualTo(Conclusion.of(Run.of("analysis: {model: nb-glm}").local()));
    }

    @Test
    void aPollNeitherWaitsForAWriterNorSeesHalfOfItsWork() throws IOException {
        Run.of("").events().forEach(this::deliver);
        assertThat(schema.database.<AnalysisState>transaction(sql -> {
                    StoredAnalysis analysis = new StoredAnalysis(sql, ID);
                    analysis.lock();
                    analysis.delete();
                    return CompletableFuture.supplyAsync(() ->
                                    catalogue.snapshot(ID, EVERYBODY).status().state())
                            .join();
                }))
                .isEqualTo(new AnalysisState.Done());
    }

    @Test
    void onlyAStudysMembersFindItsAnalysis() throws IOException {
        Run.of("").events().forEach(this::deliver);
        Caller member = new Caller("member", false, new TreeSet<>(Set.of("A")));
        assertThatThrownBy(() -> catalogue.snapshot(ID, member)).hasMessageContaining("There is no analysis");
        store.add(new Ownership(ID, "A"));
        store.add(new Ownership(ID, "B"));
        assertThat(catalogue.snapshot(ID, member).study()).isEqualTo("A");
        assertThatThrownBy(() -> catalogue.snapshot(ID, new Caller("stranger", true, new TreeSet<>(Set.of("B")))))
                .hasMessageContaining("There is no analysis");
    }

    @Test
    void largeBatchesSideBySideAndRepeatedGiveTheLocalBytes() throws IOException {
        Run run = Run.of("analysis: {model: nb-glm}\ntippingPoint: {omega: {from: 0, to: 1, steps: 80}}");
        List<AnalysisResult> results = new ArrayList<>(run.events().stream()
                .filter(AnalysisResult.class::isInstance)
                .map(AnalysisResult.class::cast)
                .toList());
        run.events().stream()
                .filter(event -> !(event instanceof AnalysisResult))
                .forEach(this::deliver);
        Collections.shuffle(results, new Random(1));
        List<List<AnalysisResult>> batches = List.of(
                results.subList(0, 100),
                results.subList(100, 200),
                results.subList(200, 300),
                results.subList(250, results.size()));
        try (Workers replicas = new Workers(3)) {
            replicas.forEach(3, k -> rig.lifecycle.retry(() -> store.add(batches.get(k))));
        }
        assertThat(catalogue.snapshot(ID, EVERYBODY).status().state()).isInstanceOf(AnalysisState.Running.class);
        CompletableFuture<Void> waiting =
                CompletableFuture.runAsync(() -> catalogue.await(ID, 1, Duration.ofHours(1), EVERYBODY));
        store.add(batches.get(3));
        waiting.join();
        assertThat(digests(catalogue.snapshot(ID, EVERYBODY).results())).isEqualTo(digests(run.local()));
        assertThat(bus.published(RubinSummary.class))
                .extracting(RubinSummary::rule)
                .containsAll(results.stream().map(AnalysisResult::rule).toList());

        deliver(Status.of(ID, 1, Status.State.DELETED));
        store.add(results);
        long left = schema.database.transaction(sql -> sql.number("SELECT COUNT(*) FROM results"));
        assertThat(left).isZero();
    }
}
