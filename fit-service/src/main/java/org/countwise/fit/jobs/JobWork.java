package org.countwise.fit.jobs;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.countwise.fit.FitSettings;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.HeldWork;
import org.countwise.fit.store.Job;
import org.countwise.fit.store.StoredPart;
import org.countwise.shared.event.Ownership;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TopicVariant;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.RuleSet;
import org.countwise.statistics.check.CheckedFit;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;
import org.countwise.support.SharedHeap;
import org.countwise.support.bus.DeadLetters;
import org.countwise.support.bus.Origin;
import org.countwise.support.bus.Outbox;
import org.countwise.support.bus.SmallWorkPriority;
import org.countwise.support.trace.Tracing;
import org.jboss.logging.Logger;

/** What each kind of job does. Events are only ever made from what is stored, so a repeated job repeats them exactly. */
@Singleton
public class JobWork {
    private static final Logger LOG = Logger.getLogger(JobWork.class);

    /** A fit runs alone once the service has died this many times during it, in case other work was the cause. */
    private static final int SHARED_ATTEMPTS = 3;

    private final FitStore store;
    private final HeldWork held;
    private final SimulationWork simulations;
    private final SmallWorkPriority way;
    private final Tracing tracing;
    private final SharedHeap heap;
    private final Outbox outbox;
    private final Lifecycle lifecycle;
    private final MeterRegistry metrics;
    private final Workers workers;
    private final DrawPublisher draws;
    private final int mostAttempts;
    private volatile double worstRhat = Double.NaN;
    private volatile double smallestEss = Double.NaN;

    JobWork(
            FitStore store,
            SimulationWork simulations,
            SmallWorkPriority way,
            Tracing tracing,
            HeldWork held,
            Outbox outbox,
            Lifecycle lifecycle,
            Throttle pace,
            SharedHeap heap,
            MeterRegistry metrics,
            Settings settings,
            FitSettings own) {
        this.heap = heap;
        this.store = store;
        this.held = held;
        this.simulations = simulations;
        this.way = way;
        this.tracing = tracing;
        this.outbox = outbox;
        this.lifecycle = lifecycle;
        this.metrics = metrics;
        mostAttempts = own.attempts();
        workers = Workers.of(settings.threads());
        draws = new DrawPublisher(store, outbox, pace, heap, workers, metrics);
    }

    void register(@Observes StartupEvent event) {
        List.of("converged", "not-converged", "error")
                .forEach(outcome -> metrics.counter("countwise.fits", "outcome", outcome));
        List.of("fit", "publish", "resample").forEach(stage -> metrics.timer("countwise.stage", "stage", stage));
        metrics.counter("countwise.draw.batches");
        metrics.counter("countwise.bootstrap.samples");
        metrics.gauge("countwise.fit.worst.rhat", Tags.empty(), this, work -> work.worstRhat);
        metrics.gauge("countwise.fit.smallest.ess", Tags.empty(), this, work -> work.smallestEss);
    }

    /** Performs a job, and returns when it is done or its failure has been published. {@code checkWanted} throws to stop it. */
    void perform(Job job, Runnable checkWanted) {
        Origin.within(
                tracing,
                job.kind().key(),
                List.of(new Origin(job.fitId(), job.revision(), job.study(), job.trace())),
                () -> {
                    attempt(job, checkWanted);
                    return true;
                });
    }

    private void attempt(Job job, Runnable checkWanted) {
        String id = job.fitId();
        try {
            switch (job.kind()) {
                case ANNOUNCE ->
                    lifecycle.retry(() -> outbox.publish(
                            store.format(id, job.revision()).lane(false),
                            Status.queued(id, job.revision(), store.get(StoredPart.RULES, id, job.revision()))));
                case EXPLAIN -> lifecycle.retry(() -> held.reason(id).ifPresent(reason -> explain(job, reason)));
                case ASSIGN ->
                    lifecycle.retry(() -> store.study(id).ifPresent(study -> outbox.publish(new Ownership(id, study))));
                case RETRACT ->
                    lifecycle.retry(() -> outbox.publish(Status.of(id, job.revision(), Status.State.DELETED)));
                case FIT -> {
                    if (job.bulk()) {
                        fit(job, checkWanted);
                    } else {
                        way.take(() -> fit(job, checkWanted));
                    }
                }
                case SIMULATE, CONCLUDE -> {
                    checkAttempts(job);
                    simulations.perform(job, checkWanted);
                }
                case PUBLISH -> {
                    timed(job, () -> draws.publish(job, checkWanted));
                    if (job.chunk() == 0) {
                        LOG.info("Published the " + (job.bulk() ? "first " : "") + "draws of revision "
                                + job.revision());
                    }
                }
                case RESAMPLE -> {
                    checkAttempts(job);
                    timed(job, () -> draws.resample(job, checkWanted));
                }
            }
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError e) {
            lifecycle.checkRunning();
            String what = "The " + job.kind().key() + " step failed";
            Status failure = DeadLetters.failure(id, job.revision(), e, what);
            LOG.warn("The " + job.kind().key() + " job failed: " + Lifecycle.describe(e));
            if (job.kind() == Job.Kind.SIMULATE || job.kind() == Job.Kind.CONCLUDE) {
                simulations.fail(
                        Status.failed(id, 1, requireNonNull(failure.reason()), DeadLetters.wholeCause(e, what)));
                return;
            }
            // The pooling service is told first. After a crash between the two steps, the job runs and fails again.
            lifecycle.retry(() -> outbox.publish(failure));
            if (job.kind() == Job.Kind.FIT) {
                metrics.counter(
                                "countwise.fits",
                                "outcome",
                                requireNonNull(failure.reason()).key())
                        .increment();
                lifecycle.retry(() -> store.fail(id, DeadLetters.wholeCause(e, what)));
            }
        }
    }

    private void explain(Job job, String reason) {
        RuleSet requested = store.get(StoredPart.RULES, job.fitId(), job.revision());
        outbox.publish(TopicVariant.SECOND, Status.held(job.fitId(), job.revision(), requested, reason));
        LOG.info("Revision " + job.revision() + " waits. " + reason);
    }

    private void timed(Job job, Runnable work) {
        Runnable once = () -> lifecycle.retry(() ->
                metrics.timer("countwise.stage", "stage", job.kind().key()).record(work));
        try {
            once.run();
        } catch (OutOfMemoryError perhapsAnothers) {
            // Wait for the other work that is using the heap to end, and then try once more.
            heap.alone(() -> true);
            once.run();
        }
    }

    private void checkAttempts(Job job) {
        if (job.attempts() > mostAttempts) {
            throw new IllegalStateException("the service died " + mostAttempts
                    + " times while running it, most likely for want of memory (setting COUNTWISE_FIT_ATTEMPTS)");
        }
    }

    private void fit(Job job, Runnable checkWanted) {
        String id = job.fitId();
        if (!lifecycle.retryAndGet(() -> store.start(id))) {
            return;
        }
        checkAttempts(job);
        Submission submission = lifecycle.retryAndGet(() -> store.get(StoredPart.SUBMISSION, id, 1));
        lifecycle.retry(() -> outbox.publish(Status.of(id, 1, Status.State.RUNNING)));
        Supplier<CheckedFit> sampling = () -> requireNonNull(metrics.timer("countwise.stage", "stage", "fit")
                .record(() -> CheckedFit.of(submission, workers, (stage, done, total) -> checkWanted.run())));
        CheckedFit fit = job.attempts() > SHARED_ATTEMPTS ? heap.alone(sampling) : heap.retryingAlone(sampling);
        lifecycle.retry(() -> store.save(id, fit));
        metrics.counter("countwise.fits", "outcome", "converged").increment();
        worstRhat = fit.model().posterior().stream()
                .mapToDouble(ParameterSummary::rhat)
                .max()
                .orElseThrow();
        smallestEss = fit.model().posterior().stream()
                .mapToDouble(ParameterSummary::essBulk)
                .min()
                .orElseThrow();
        LOG.info("Fitted");
    }
}
