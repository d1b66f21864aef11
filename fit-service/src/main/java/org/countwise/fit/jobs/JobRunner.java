package org.countwise.fit.jobs;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.countwise.fit.store.Job;
import org.countwise.fit.store.JobQueue;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.countwise.support.Settings;
import org.jboss.logging.Logger;

/** Runs the stored jobs. It has a loop for each kind and size of job, and another that renews the running jobs' leases. */
@Singleton
public class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);
    private static final long IDLE_MILLIS = 1000;

    /** A bulk fit may start beside others if it is this many times lighter than each of them, so that it never waits for a far longer one. */
    private static final int LIGHTER = 4;

    private static final int MOST_BULK_FITS = 4;

    /** A study has this many chunks on offer in one turn, so that a thread which has finished one finds the next. */
    private static final int SIMULATED_CHUNKS_AT_ONCE = 3;

    private static final Set<Job.Kind> LEAD_TO_OTHERS = EnumSet.of(Job.Kind.ANNOUNCE, Job.Kind.FIT, Job.Kind.CONCLUDE);

    private record Running(Job job, AtomicBoolean gone) {}

    private final JobQueue queue;
    private final JobWork work;
    private final Throttle pace;
    private final Timer claims;
    private final Lifecycle lifecycle;
    private final Map<String, Running> running = new ConcurrentHashMap<>();
    private final List<Semaphore> signals = new CopyOnWriteArrayList<>();

    JobRunner(JobQueue queue, JobWork work, Throttle pace, Lifecycle lifecycle, MeterRegistry metrics) {
        this.pace = pace;
        claims = metrics.timer("countwise.stage", "stage", "claim");
        this.queue = queue;
        this.work = work;
        this.lifecycle = lifecycle;
    }

    void start(@Observes @Priority(Lifecycle.START_WORK) StartupEvent event, Settings settings, MeterRegistry metrics) {
        // Two loops for small fits, so that one which mixes badly does not hold up the rest.
        List.of(
                        Job.Kind.ANNOUNCE,
                        Job.Kind.EXPLAIN,
                        Job.Kind.ASSIGN,
                        Job.Kind.RETRACT,
                        Job.Kind.FIT,
                        Job.Kind.FIT,
                        Job.Kind.PUBLISH)
                .forEach(kind -> loop(kind, false));
        List.of(Job.Kind.PUBLISH, Job.Kind.RESAMPLE, Job.Kind.CONCLUDE).forEach(kind -> loop(kind, true));
        IntStream.range(0, settings.threads().orElse(Runtime.getRuntime().availableProcessors()))
                .forEach(k -> loop(Job.Kind.SIMULATE, true));
        IntStream.range(0, MOST_BULK_FITS).forEach(k -> loop(Job.Kind.FIT, true));
        AtomicLong waiting = new AtomicLong();
        metrics.gauge("countwise.fits.waiting", Tags.empty(), waiting);
        AtomicLong chunks = new AtomicLong();
        metrics.gauge("countwise.simulation.chunks.waiting", Tags.empty(), chunks);
        lifecycle.repeat(
                "countwise-leases",
                Duration.ofMillis(Math.min(2000, queue.lease().toMillis() / 4)),
                () -> {
                    running.values().forEach(job -> job.gone.set(!queue.renew(job.job)));

                    waiting.set(queue.waiting(Job.Kind.FIT));
                    chunks.set(queue.waiting(Job.Kind.SIMULATE));
                });
    }

    private void loop(Job.Kind kind, boolean bulk) {
        Semaphore signal = new Semaphore(0);
        signals.add(signal);
        lifecycle.repeat("countwise-" + kind.key() + (bulk ? "-bulk" : ""), Duration.ZERO, () -> {
            signal.drainPermits();
            Optional<Running> job = kind == Job.Kind.FIT && bulk ? claimBulkFit() : claim(kind, bulk, Long.MAX_VALUE);
            job.ifPresent(this::run);
            try {
                signal.tryAcquire(job.isPresent() ? 0 : IDLE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    private synchronized Optional<Running> claimBulkFit() {
        return claim(
                Job.Kind.FIT,
                true,
                running.values().stream()
                        .map(Running::job)
                        .filter(job -> job.kind() == Job.Kind.FIT && job.bulk())
                        .mapToLong(job -> job.weight() / LIGHTER - 1)
                        .min()
                        .orElse(Long.MAX_VALUE));
    }

    private Optional<Running> claim(Job.Kind kind, boolean bulk, long heaviest) {
        long start = System.nanoTime();
        Optional<Running> claimed = queue.claim(
                        kind,
                        bulk,
                        heaviest,
                        running.keySet(),
                        kind == Job.Kind.SIMULATE ? SIMULATED_CHUNKS_AT_ONCE : pace.chunksAtOnce())
                .map(job -> new Running(job, new AtomicBoolean()));
        claimed.ifPresent(current -> {
            running.put(current.job.key(), current);
            claims.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        });
        return claimed;
    }

    /** Tells the loops that there may be new work, which spares them the wait until they next look. */
    public void wake() {
        signals.forEach(Semaphore::release);
    }

    private void run(Running current) {
        Job job = current.job;
        Runnable checkWanted = () -> {
            lifecycle.checkRunning();
            if (current.gone.get()) {
                throw new CancellationException("the job is gone");
            }
        };
        Lifecycle.about(job.fitId(), () -> {
            try {
                work.perform(job, checkWanted);
                lifecycle.retry(() -> queue.finish(job));
                if (LEAD_TO_OTHERS.contains(job.kind())) {
                    wake();
                }
            } catch (CancellationException e) {
                LOG.info("Stopped the " + job.kind().key() + " job: " + e.getMessage());
            } finally {
                if (!lifecycle.isStopping()) {
                    running.remove(job.key());
                }
            }
        });
    }

    void stop(@Observes @Priority(2) ShutdownEvent event) {
        try {
            running.values().forEach(current -> queue.release(current.job));
        } catch (Outage e) {
            LOG.warn("Could not hand back the running jobs. They will be taken up when their leases end.");
        }
    }
}
