package org.countwise.fit.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.countwise.shared.compat.Release;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.event.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work goes on the topics that its plan's release has, and waits for replicas that know that release. */
class ReleasesTest extends JobsRig {
    private Set<String> topicsOf(String id, int revision) {
        return bus.records().stream()
                .filter(record -> record.key().startsWith(id)
                        && new String(record.headers().lastHeader("ce_revision").value(), UTF_8).equals("" + revision))
                .filter(record -> !new String(record.value(), UTF_8).contains("\"running\""))
                .map(ConsumerRecord::topic)
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "imputationModel: {margin: zero-inflated}",
                "imputationModel: {correlation: ar1-exchangeable}",
                "imputationModel: {dispersion: common}",
                "estimands: [{name: e, summary: rate-ratio}]",
                "pooling: {variance: [anchored]}",
                "outcome: {name: seizures}",
                "tippingPoint: {referenceMultiplier: {from: 1, to: 2, steps: 2}}"
            })
    void aKeyThatTheFirstReleaseLacksMakesAllEventsOfVersionTwo(String line) throws IOException {
        submit("a", line);
        workOff();
        assertThat(topicsOf("a", 1))
                .containsExactlyInAnyOrder("t.status.v2", "t.fit-summaries.v2", "t.posterior-draws.v2");
    }

    @Test
    void aPlanOfTheFirstReleaseStaysOnItsTopicsUntilARevisionNeedsOthers() throws IOException {
        submit(
                "a",
                "imputationModel: {correlation: unstructured, covariateEffects: per-visit}\ntippingPoint: {omega: {from: 0, to: 1, steps: 2}}");
        extend(
                "rules: [{name: r, omega: 0, rateMultiplier: {placebo: 2}, by: {column: age, rules: {'30': {strategy: copy-reference}}}}]");
        extend("rules: [{name: s, omega: 0, by: {column: age, rules: {'30': {strategy: return-to-baseline}}}}]");
        extend("rules: [{name: t, omega: 1}]");
        workOff();
        assertThat(topicsOf("a", 1)).containsExactlyInAnyOrder("t.status", "t.fit-summaries", "t.posterior-draws");
        assertThat(topicsOf("a", 2)).containsExactlyInAnyOrder("t.status", "t.posterior-draws");
        assertThat(topicsOf("a", 3))
                .isEqualTo(topicsOf("a", 4))
                .containsExactlyInAnyOrder("t.status.v2", "t.posterior-draws.v2");
    }

    @Test
    void aPlanWaitsForAReplicaThatLacksItsKeySaysWhyAndStartsAfterTheUpgrade() throws IOException {
        oldest.set(Release.parse("1.0.0"));
        submit("a", "outcome: {name: seizures}");
        submit("b", "");
        workOff();
        assertThat(stores.held().release()).isFalse();
        assertThat(bus.published(DrawBatch.class))
                .isNotEmpty()
                .allMatch(batch -> batch.analysisId().equals("b"));
        assertThat(bus.published(Status.class))
                .filteredOn(status -> status.analysisId().equals("a"))
                .singleElement()
                .extracting(Status::waitsFor)
                .asString()
                .contains("uses outcome.name", "release 1.1.0 or later");
        assertThat(waitsFor("a")).contains("uses outcome.name").endsWith("A replica is older.");
        assertThat(waitsFor("b")).isNull();

        oldest.set(Release.CURRENT);
        assertThat(stores.held().release()).isTrue();
        workOff();
        assertThat(waitsFor("a")).isNull();
        assertThat(bus.published(DrawBatch.class))
                .anyMatch(batch -> batch.analysisId().equals("a"));
    }

    @Test
    void onlyTheRevisionsFromTheNewKeyOnwardWait() throws IOException {
        oldest.set(Release.parse("1.0.0"));
        submit("a", "");
        extend("rules: [{name: r, strategy: return-to-baseline}]");
        extend("rules: [{name: s, omega: 1}]");
        workOff();
        assertThat(bus.published(DrawBatch.class)).isNotEmpty().allMatch(batch -> batch.revision() == 1);
        assertThat(waitsFor("a")).contains("rules.strategy return-to-baseline");

        oldest.set(Release.CURRENT);
        stores.held().release();
        workOff();
        assertThat(datasetsAskedFor(2)).hasSize(7);
        assertThat(datasetsAskedFor(3)).hasSize(7);
    }

    private String waitsFor(String id) {
        return stores.catalogue().detail(id).orElseThrow().entry().waitsFor();
    }

    @Test
    void aLargeFitsSummaryTravelsOnTheBulkTwinWithACopyForReleasedReaders() throws IOException {
        submit("a", "sampler: {chains: 42, draws: 60, maxRhat: 1.3}");
        workOff();
        assertThat(bus.records())
                .filteredOn(record -> record.topic().contains("fit-summaries"))
                .hasSize(2 * 43)
                .allMatch(record ->
                        record.topic().endsWith(".bulk") == (record.headers().lastHeader("ce_copy") == null));
    }
}
