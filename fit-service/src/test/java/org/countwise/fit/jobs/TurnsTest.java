package org.countwise.fit.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.fit.store.FitCatalogue;
import org.countwise.fit.store.Job;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.event.Status;
import org.countwise.support.http.HttpProblem;
import org.junit.jupiter.api.Test;

/** Nobody's work holds up another's, and all of it comes to an end. */
class TurnsTest extends JobsRig {
    private static final String GRID = "tippingPoint: {name: %s, omega: {from: 0, to: 1, steps: %d}}";

    private Job doNext(Job.Kind kind) {
        Job job = claim(kind).orElseThrow();
        work.perform(job, () -> {});
        stores.queue().finish(job);
        return job;
    }

    @Test
    void aSmallGridTakesTurnsWithAGiantOneWhichCanBeCancelledAlone() throws IOException {
        submit("a", "");
        workOff();
        extend(GRID.formatted("giant", 9000));
        IntStream.range(0, 5).forEach(turn -> doNext(Job.Kind.PUBLISH));
        extend(GRID.formatted("small", 300));
        assertThat(IntStream.range(0, 6).map(turn -> doNext(Job.Kind.PUBLISH).revision()))
                .containsExactly(2, 3, 2, 3, 2, 3);
        int sent = datasetsAskedFor(2).size();
        assertThat(admission.remove("a", TESTER, "giant"))
                .isEqualTo(4)
                .isEqualTo(admission.remove("a", TESTER, "giant"));
        workOff();
        assertThat(datasetsAskedFor(2)).hasSize(sent);
        assertThat(datasetsAskedFor(3)).hasSize(300 * 7).doesNotHaveDuplicates();
        assertThat(audit("a"))
                .last()
                .extracting(AuditEntry::action, AuditEntry::subject)
                .containsExactly("removed", "giant");
    }

    @Test
    void whatIsRemovedInMidPublicationCostsTheRestNothing() throws IOException {
        submit("a", "");
        workOff();
        extend("rules: [{name: gone, omega: 0.3}]\n" + GRID.formatted("kept", 400));
        doNext(Job.Kind.PUBLISH);
        admission.remove("a", TESTER, "GONE");
        workOff();
        assertThat(datasetsAskedFor(2))
                .filteredOn(dataset -> dataset.startsWith("kept"))
                .hasSize(400 * 7)
                .doesNotHaveDuplicates();
        assertThat(extend("rules: [{name: gone, omega: 0.9}]")).isEqualTo(4);
        Map.of("j2r", 409, "overall", 409, "never", 404)
                .forEach((name, status) -> assertThatThrownBy(() -> admission.remove("a", TESTER, name))
                        .isInstanceOfSatisfying(
                                HttpProblem.class, e -> assertThat(e.status()).isEqualTo(status)));
    }

    @Test
    void anEndlessSamplerIsRefusedAndOneSubmittersManyFitsLetAnothersPass() throws IOException {
        assertThatThrownBy(() -> submit("a", "sampler: {chains: 64, warmup: 10000000}"))
                .hasMessageContaining("COUNTWISE_LIMITS_SAMPLED_CELLS");
        for (String id : List.of("a", "b", "c", "other")) {
            submit(id, "");
        }
        announce();
        assertThat(IntStream.range(0, 4)
                        .mapToObj(k -> claim(Job.Kind.FIT).orElseThrow().fitId()))
                .containsExactly("a", "other", "b", "c");
        submit("heavy", "sampler: {warmup: 5000000}");
        submit("light", "sampler: {warmup: 50000}");
        announce();
        assertThat(stores.queue().claim(Job.Kind.FIT, true, 100_000_000, Set.of()))
                .map(Job::fitId)
                .contains("light");
    }

    @Test
    void onlyWhatIsIdleAndOldExpires() throws IOException {
        submit("a", "");
        workOff();
        submit("busy", "");
        assertThat(stores.store().expire(Duration.ofHours(1))).isZero();
        assertThat(stores.store().expire(Duration.ZERO)).isOne();
        assertThat(stores.catalogue().list(0, 9, null).fits())
                .extracting(FitCatalogue.Entry::id)
                .containsExactly("busy");
        assertThat(audit("a")).extracting(AuditEntry::action).containsExactly("submitted", "expired");
    }

    @Test
    void whatTheTopicsKnowAndTheDatabaseDoesNotCanBeDeletedAndIsNeverNumberedAgain() throws IOException {
        stores.statuses().add(Status.failed("stray", 0, Status.Reason.ERROR, "A record could not be read."));
        assertThat(stores.store().delete("stray", false, TESTER)).isTrue();
        submit("a", "");
        stores.statuses().add(Status.of("a", 2, Status.State.DONE));
        assertThatThrownBy(() -> extend("rules: [{name: r, omega: 1}]")).hasMessageContaining("after the backup");
        stores.statuses().add(Status.of("a", 2, Status.State.DELETED));
        assertThat(stores.catalogue().detail("a")).isEmpty();
    }

    @Test
    void whereTheTopicsDrainQuicklySeveralChunksAreOnOfferAndEachIsPublishedOnce() throws IOException {
        submit("a", "");
        workOff();
        extend(GRID.formatted("wide", 900));
        List<Job> taken = Stream.generate(() -> stores.queue()
                        .claim(Job.Kind.PUBLISH, true, Long.MAX_VALUE, Set.of(), 4)
                        .orElseThrow())
                .limit(2)
                .toList();
        List<Job> offered = Stream.generate(() -> claim(Job.Kind.PUBLISH).orElseThrow())
                .limit(3)
                .toList();
        assertThat(Stream.concat(taken.stream(), offered.stream()).map(Job::chunk))
                .containsExactlyInAnyOrder(0, 1, 2, 3, 4);
        Stream.concat(taken.stream(), offered.stream()).forEach(job -> {
            work.perform(job, () -> {});
            stores.queue().finish(job);
        });
        workOff();
        assertThat(datasetsAskedFor(2)).hasSize(900 * 7).doesNotHaveDuplicates();
    }
}
