package org.countwise.fit.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.countwise.fit.store.Job;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.trace.TraceContext;
import org.junit.jupiter.api.Test;

/** A fit's life from its request to its draw batches. */
class JobsTest extends JobsRig {
    @Test
    void everyRuleMeetsEveryDrawOnceAndLaterRulesGetTheSameDraws() throws IOException {
        assertThat(submit("a", "")).isEmpty();
        assertThat(submit("a", "")).isPresent();
        assertThat(claim(Job.Kind.PUBLISH)).as("before the fit is stored").isEmpty();
        workOff();
        assertThat(datasetsAskedFor(1)).hasSize(3 * 7).doesNotHaveDuplicates();
        FitSummary fit = bus.published(FitSummary.class).get(0);
        assertThat(bus.published(TracePart.class))
                .hasSize(fit.traceParts())
                .flatMap(TracePart::draws)
                .hasSize(fit.sampler().chains() * fit.sampler().draws());

        String grid = "tippingPoint: {name: g, omega: {from: 0, to: 1, steps: 20}}";
        assertThat(List.of(extend(grid), extend(grid), extend("rules: [{name: j2r, omega: 1}]")))
                .containsOnly(2);
        assertThatThrownBy(() -> extend("rules: [{name: J2R, omega: 0}]"))
                .isInstanceOfSatisfying(
                        HttpProblem.class, e -> assertThat(e.status()).isEqualTo(409));
        workOff();
        assertThat(datasetsAskedFor(2)).hasSize(20 * 7).doesNotHaveDuplicates().contains("g#20/7");
        assertThat(bus.published(DrawBatch.class).stream()
                        .flatMap(batch -> batch.draws().stream())
                        .map(draw -> new String(Json.bytes(draw), UTF_8))
                        .distinct())
                .hasSize(7);
        assertThat(bus.published(Status.class))
                .extracting(Status::part)
                .containsExactly("1/queued", "1/running", "2/queued");
    }

    @Test
    void aBootstrapIsCutIntoJobsThatPublishEachSampleOnceOnTheBulkTopic() throws IOException {
        submit("a", "pooling: {variance: [bootstrap], bootstrap: {samples: 110}}");

        workOff();
        assertThat(datasetsAskedFor(1))
                .hasSize(3 * (7 + 220))
                .doesNotHaveDuplicates()
                .contains("j2r~b/220");
        assertThat(bus.records())
                .filteredOn(record -> record.key().contains("sample-"))
                .hasSize(110)
                .allMatch(record -> record.topic().endsWith(".bulk"));
        assertThat(extend("estimands: [{name: late, summary: rate-ratio, visits: [4]}]"))
                .isEqualTo(2);
        workOff();
        assertThat(datasetsAskedFor(2)).hasSize(3 * (7 + 220)).contains("j2r@2/7", "j2r@2~b/220");
        assertThatThrownBy(() -> extend("estimands: [{name: overall, summary: rate-difference}]"))
                .hasMessageContaining("already in use");
        assertThatThrownBy(() -> extend("tippingPoint: {omega: {from: 0, to: 1, steps: 9000}}"))
                .hasMessageContaining("COUNTWISE_LIMITS_DATASETS");
    }

    @Test
    void aLeasedJobIsNobodyElsesUntilItIsHandedBack() throws IOException {
        submit("a", "");
        assertThat(claim(Job.Kind.FIT)).as("before it is announced as queued").isEmpty();
        announce();
        Job job = claim(Job.Kind.FIT).orElseThrow();
        assertThat(claim(Job.Kind.FIT)).isEmpty();
        stores.queue().release(job);
        assertThat(claim(Job.Kind.FIT)).contains(job);
    }

    @Test
    void aFitThatKeepsKillingItsReplicaIsFailed() throws IOException {
        submit("a", "");
        work.perform(new Job("a", Job.Kind.FIT, 1, 0, false, 0, 3, null, TraceContext.NONE), () -> {});
        assertThat(bus.published(Status.class))
                .singleElement()
                .extracting(Status::cause)
                .asString()
                .contains("died 2 times");
        assertThatThrownBy(() -> extend("rules: [{name: r, omega: 1}]")).hasMessageContaining("The fit failed");
    }

    @Test
    void aSamplerThatDoesNotConvergePublishesItsCauseAndNoDraws() throws IOException {
        submit("a", "sampler: {draws: 20}");
        workOff();
        assertThat(bus.published(Event.class))
                .last()
                .isInstanceOfSatisfying(
                        Status.class, status -> assertThat(status.reason()).isEqualTo(Status.Reason.NOT_CONVERGED));
        assertThat(stores.catalogue().detail("a").orElseThrow().entry().cause()).contains("R-hat");
    }

    @Test
    void whatTheSamplerCannotDoIsRefusedBeforeItIsStored() {
        assertThatThrownBy(() -> submit("a", "sampler: {draws: 9000000}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("COUNTWISE_LIMITS_TRACE_VALUES");
        assertThat(stores.catalogue().list(0, 10, null).total()).isZero();
    }

    @Test
    void deletionEndsTheWorkAndKeepsTheAudit() throws IOException {
        submit("a", "");
        announce();
        Job running = claim(Job.Kind.FIT).orElseThrow();
        assertThat(stores.store().delete("a", false, TESTER)).isTrue();
        assertThat(stores.queue().renew(running)).isFalse();
        assertThat(submit("a", "")).as("a replayed request").isPresent();
        workOff();
        assertThat(bus.published(Event.class)).extracting(Event::part).containsExactly("1/queued", "1/deleted");
        assertThat(stores.catalogue().detail("a")).isEmpty();
        assertThat(audit("a")).extracting(AuditEntry::action).containsExactly("submitted", "deleted");
    }
}
