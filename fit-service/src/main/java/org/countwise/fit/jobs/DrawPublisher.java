package org.countwise.fit.jobs;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.countwise.fit.store.Batching;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.Job;
import org.countwise.fit.store.SampleChunks;
import org.countwise.fit.store.StoredPart;
import org.countwise.fit.store.WorkSize;
import org.countwise.shared.compat.EventFormat;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RequestedEstimands;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.sampler.BootstrapFitter;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Caches;
import org.countwise.support.SharedHeap;
import org.countwise.support.bus.Outbox;
import org.jspecify.annotations.Nullable;

/** Publishes a revision's draw batches: those of the stored fit, and those of the bootstrap's samples, which it fits. */
final class DrawPublisher {
    /** The state that all the chunks of one job share. It is derived from what was stored up to that revision, so it is the same on every replica. */
    private static final class Shared {

        final FitSummary fit;
        final EventFormat format;
        final List<Scenario> scenarios;

        /** The real trial, as it is sent. */
        final Trial trial;

        private @Nullable BootstrapFitter fitter;

        Shared(FitSummary fit, EventFormat format, List<Scenario> scenarios) {

            this.fit = fit;
            this.format = format;
            this.scenarios = scenarios;
            trial = asSent(fit.trial());
        }

        /** Every dataset's record holds its trial, so the events' times are left out unless an estimand needs them. */
        Trial asSent(Trial whole) {
            boolean needed = scenarios.stream()
                    .flatMap(scenario -> scenario.estimands().stream())
                    .anyMatch(estimand -> estimand.estimator().is(EstimatorChoice.Trait.EVENT_TIMES));
            return needed ? whole : whole.with(whole.timeline().withoutEvents());
        }

        synchronized BootstrapFitter fitter(Runnable checkWanted) {
            if (fitter == null) {
                fitter = new BootstrapFitter(
                        fit.trial(),
                        fit.plan().fitSpec(),
                        requireNonNull(fit.plan().pooling().bootstrap()),
                        checkWanted);
            }
            return fitter;
        }
    }

    /** The trial to impute, which is the real one or a bootstrap sample. {@code draws} returns consecutive draws, given their positions from 0. */
    private record Source(
            Trial trial, long seed, Function<int[], List<Draw>> draws, DrawBatch.@Nullable Sample sample) {}

    private final FitStore store;
    private final Outbox outbox;
    private final Throttle pace;
    private final SharedHeap heap;
    private final Workers workers;
    private final MeterRegistry metrics;

    private final Cache<String, Shared> recent = Caches.small();

    DrawPublisher(
            FitStore store, Outbox outbox, Throttle pace, SharedHeap heap, Workers workers, MeterRegistry metrics) {
        this.store = store;
        this.outbox = outbox;
        this.pace = pace;
        this.heap = heap;
        this.workers = workers;
        this.metrics = metrics;
    }

    /** Publishes one chunk of a job's draws. The first chunk of the first revision also publishes the fit's summary and trace. */
    void publish(Job job, Runnable checkWanted) {
        Shared shared = shared(job);
        FitSummary fit = shared.fit;
        Outbox.Sends summary = outbox.begin(shared.format.lane(WorkSize.bulkSummary(fit)));
        if (job.revision() == 1 && job.chunk() == 0) {
            addSummary(fit, summary);
            IntStream.rangeClosed(1, fit.traceParts())
                    .forEach(part -> addSummary(store.get(StoredPart.TRACE, job.fitId(), part), summary));
        }
        Batching cut = Batching.of(
                fit.trial(),
                fit.plan().imputationModel(),
                shared.scenarios.size(),
                fit.plan().imputations());
        Predicate<Scenario> wanted = wanted(job, fit);
        int[] batches = (job.bulk() ? cut.batchesOf(job.chunk()) : IntStream.range(0, cut.batches()))
                .filter(batch -> cut.rulesOf(batch, shared.scenarios).stream().anyMatch(wanted))
                .toArray();
        if (job.bulk() && batches.length > 0) {
            pace.awaitRoom((long) batches.length * cut.rulesEach() * cut.drawsEach(), checkWanted);
        }
        Source source = new Source(
                shared.trial,
                fit.plan().seed(),
                positions -> store.draws(job.fitId(), positions[0] + 1, positions.length),
                null);
        Outbox.Sends sends = outbox.begin(shared.format.lane(job.bulk()));
        for (int batch : batches) {
            checkWanted.run();
            send(job, shared, source, cut, batch, wanted, sends);
        }
        summary.await();
        sends.await();
    }

    private static void addSummary(Event part, Outbox.Sends sends) {
        sends.add(part);
        if (sends.lane().bulk() && !sends.lane().second()) {
            sends.addCopy(part);
        }
    }

    void resample(Job job, Runnable checkWanted) {
        Shared shared = shared(job);
        Plan plan = shared.fit.plan();
        Predicate<Scenario> wanted = wanted(job, shared.fit);
        int[] numbers = SampleChunks.of(plan, shared.fit.trial(), shared.scenarios.size())
                .numbers(job.chunk());
        pace.awaitRoom(
                shared.scenarios.stream().filter(wanted).count()
                        * numbers.length
                        * requireNonNull(plan.pooling().bootstrap()).imputations(),
                checkWanted);
        heap.retryingAlone(() -> {
            BootstrapFitter fitter = shared.fitter(checkWanted);
            Outbox.Sends sends = outbox.begin(shared.format.lane(true));
            workers.forEach(numbers.length, k -> {
                BootstrapFitter.Sample sample = fitter.fit(numbers[k], checkWanted);
                Source source = new Source(
                        shared.asSent(sample.trial()),
                        sample.seed(),
                        positions -> sample.draws().subList(positions[0], positions[0] + positions.length),
                        new DrawBatch.Sample(numbers[k], sample.lost()));
                Batching cut = Batching.of(
                        sample.trial(),
                        plan.imputationModel(),
                        shared.scenarios.size(),
                        sample.draws().size());
                IntStream.range(0, cut.batches())
                        .forEach(batch -> send(job, shared, source, cut, batch, wanted, sends));
            });
            sends.await();
            return true;
        });
        metrics.counter("countwise.bootstrap.samples").increment(numbers.length);
    }

    private Shared shared(Job job) {
        String key = job.fitId() + "/" + job.kind().key() + "/" + job.revision();
        return job.bulk() ? recent.get(key, unused -> load(job)) : load(job);
    }

    private Shared load(Job job) {
        FitSummary fit = store.get(StoredPart.SUMMARY, job.fitId(), 1);
        Workload workload =
                fit.model().submission().workload(store.revisions(job.fitId()).subList(0, job.revision()));
        return new Shared(
                fit,
                store.format(job.fitId(), job.revision()),
                job.kind() == Job.Kind.RESAMPLE
                        ? workload.resampled(job.revision())
                        : workload.scenarios(job.revision()));
    }

    /** Returns a test for the scenarios that no later revision has removed. The plan's own scenarios can never be removed. */
    private Predicate<Scenario> wanted(Job job, FitSummary fit) {
        List<RuleSet> revisions = job.revision() == 1 ? List.of() : store.revisions(job.fitId());
        if (revisions.stream()
                .skip(job.revision())
                .allMatch(later -> later.removed().isEmpty())) {
            return scenario -> true;
        }
        Set<RuleId> standing =
                Set.copyOf(fit.model().submission().workload(revisions).ids(job.revision()));
        return scenario -> standing.contains(scenario.id());
    }

    private void send(
            Job job,
            Shared shared,
            Source source,
            Batching cut,
            int batch,
            Predicate<Scenario> wanted,
            Outbox.Sends sends) {
        Plan plan = shared.fit.plan();
        List<Scenario> some =
                cut.rulesOf(batch, shared.scenarios).stream().filter(wanted).toList();
        if (!some.isEmpty()) {
            sends.add(new DrawBatch(
                    job.fitId(),
                    job.revision(),
                    batch + 1,
                    source.trial,
                    plan.imputationModel(),
                    plan.analysis(),
                    plan.keepsCompleted(),
                    source.seed,
                    some.stream().map(Scenario::named).toList(),
                    some.stream()
                            .map(scenario -> RequestedEstimands.of(scenario.estimands()))
                            .toList(),
                    source.draws.apply(cut.drawsOf(batch).toArray()),
                    source.sample));
            metrics.counter("countwise.draw.batches").increment();
        }
    }
}
