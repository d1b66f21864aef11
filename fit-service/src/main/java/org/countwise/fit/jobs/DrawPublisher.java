package org.countwise.fit.jobs;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.Job;
import org.countwise.fit.store.Part;
import org.countwise.fit.store.SampleChunks;
import org.countwise.shared.event.DrawBatch;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.work.Workers;
import org.countwise.statistics.fit.SampleFitter;
import org.countwise.support.bus.Outbox;

/** Publishes a revision's draw batches: those of the stored fit, and those of the bootstrap's samples, which it fits. */
final class DrawPublisher {
    /** What the chunks of one bootstrap share. It follows from the stored fit, so every replica makes the same. */
    private record Bootstrap(FitSummary fit, SampleFitter fitter, List<Scenario> scenarios) {}

    private static final int REMEMBERED = 4;

    private final FitStore store;
    private final Outbox outbox;
    private final Workers workers;
    private final MeterRegistry metrics;
    /** By analysis and revision. Only the thread that resamples uses it. */
    private final Map<String, Bootstrap> bootstraps = new LinkedHashMap<>();

    DrawPublisher(FitStore store, Outbox outbox, Workers workers, MeterRegistry metrics) {
        this.store = store;
        this.outbox = outbox;
        this.workers = workers;
        this.metrics = metrics;
    }

    /** With the first revision go the fit's summary and trace. */
    void publish(Job job, Runnable checkWanted) {
        String id = job.fitId();
        FitSummary fit = store.get(Part.SUMMARY, id, 1);
        Outbox.Sends sends = outbox.begin(job.bulk());
        if (job.revision() == 1) {
            sends.add(fit);
            IntStream.rangeClosed(1, fit.traceParts()).forEach(part -> sends.add(store.get(Part.TRACE, id, part)));
        }
        Plan plan = fit.plan();
        send(
                new DrawBatches(
                        job,
                        plan,
                        new DrawBatches.Source(
                                fit.trial(),
                                plan.seed(),
                                plan.imputations(),
                                m -> store.get(Part.DRAW, id, m + 1),
                                null),
                        workload(fit).scenarios(job.revision())),
                sends,
                checkWanted);
        sends.await();
    }

    void resample(Job job, Runnable checkWanted) {
        Bootstrap bootstrap = bootstrap(job, checkWanted);
        Plan plan = bootstrap.fit.plan();
        int[] numbers = SampleChunks.of(plan, bootstrap.fit.trial()).numbers(job.chunk());
        Outbox.Sends sends = outbox.begin(true);
        workers.forEach(numbers.length, k -> {
            SampleFitter.Sample sample = bootstrap.fitter.fit(numbers[k], checkWanted);
            send(
                    new DrawBatches(
                            job,
                            plan,
                            new DrawBatches.Source(
                                    sample.trial(),
                                    sample.seed(),
                                    sample.draws().size(),
                                    sample.draws()::get,
                                    new DrawBatch.Sample(numbers[k], sample.lost())),
                            bootstrap.scenarios),
                    sends,
                    checkWanted);
        });
        sends.await();
        metrics.counter("countwise.bootstrap.samples").increment(numbers.length);
    }

    private Bootstrap bootstrap(Job job, Runnable checkWanted) {
        Bootstrap bootstrap = bootstraps.computeIfAbsent(job.fitId() + "/" + job.revision(), key -> {
            FitSummary fit = store.get(Part.SUMMARY, job.fitId(), 1);
            return new Bootstrap(
                    fit,
                    new SampleFitter(
                            fit.trial(),
                            fit.plan().fitSpec(),
                            requireNonNull(fit.plan().pooling().bootstrap()),
                            checkWanted),
                    workload(fit).resampled(job.revision()));
        });
        if (bootstraps.size() > REMEMBERED) {
            bootstraps.remove(bootstraps.keySet().iterator().next());
        }
        return bootstrap;
    }

    private Workload workload(FitSummary fit) {
        List<RuleSet> revisions = store.revisions(fit.analysisId());
        if (revisions.isEmpty()) {
            throw new CancellationException("the analysis is deleted");
        }
        return fit.model().submission().workload(revisions);
    }

    private void send(DrawBatches batches, Outbox.Sends sends, Runnable checkWanted) {
        for (int k = 0; k < batches.size(); k++) {
            checkWanted.run();
            sends.add(batches.get(k));
        }
        metrics.counter("countwise.draw.batches").increment(batches.size());
    }
}
