package org.countwise.support;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Retries work through outages and runs background loops. It ends both when the service is stopping. */
@Singleton
public class Lifecycle {
    /** Startup priorities: access is checked first, and the bus and database are ready before any work starts. */
    public static final int CHECK_ACCESS = 1;

    public static final int CONNECT = 10;
    public static final int START_WORK = 5000;

    private static final Logger LOG = Logger.getLogger(Lifecycle.class);
    private static final long LONGEST_PAUSE_MILLIS = 2000;

    private static final Duration LONGEST_FINISH = Duration.ofSeconds(15);

    private final List<BooleanSupplier> unfinished = new CopyOnWriteArrayList<>();
    private volatile boolean finishing;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final MeterRegistry metrics;

    Lifecycle(MeterRegistry metrics) {
        this.metrics = metrics;
        List.of("broker", "database")
                .forEach(dependency -> metrics.counter("countwise.retries", "dependency", dependency));
        // Quarkus finishes starting before it stops, so this hook ends a startup that is waiting for an outage to pass.
        Runtime.getRuntime().addShutdownHook(new Thread(this::finishAndStop));
    }

    void stop(@Observes @Priority(1) ShutdownEvent event) {
        finishAndStop();
    }

    /** An orderly stop waits, for up to {@link #LONGEST_FINISH}, until this says that nothing is pending. */
    public void finishBeforeStopping(BooleanSupplier pending) {
        unfinished.add(pending);
    }

    /** True once a stop has been asked for. Background work should then wait for nothing. */
    public boolean isFinishing() {
        return finishing;
    }

    private synchronized void finishAndStop() {
        finishing = true;
        try {
            for (long start = System.nanoTime();
                    !isStopping()
                            && System.nanoTime() - start < LONGEST_FINISH.toNanos()
                            && unfinished.stream().anyMatch(BooleanSupplier::getAsBoolean); ) {
                pause(Duration.ofMillis(100));
            }
        } catch (Outage away) {
            // The work stays stored, and is done after the next start.
        } finally {
            stopping.countDown();
        }
    }

    public boolean isStopping() {
        return stopping.getCount() == 0;
    }

    /** Throws {@link CancellationException} once the service is stopping. */
    public void checkRunning() {
        if (isStopping()) {
            throw new CancellationException("the service is stopping");
        }
    }

    /** Runs the work, retrying it for as long as there is an outage. The work must be idempotent. */
    public void retry(Runnable work) {
        retryAndGet(() -> {
            work.run();
            return true;
        });
    }

    /** Runs idempotent work and returns its result, retrying it for as long as there is an outage. */
    public <T> T retryAndGet(Supplier<T> work) {
        for (long pause = 100; ; pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * pause)) {
            checkRunning();
            try {
                return work.get();
            } catch (Outage outage) {
                checkRunning();
                metrics.counter("countwise.retries", "dependency", outage.dependency())
                        .increment();
                LOG.warn(outage.getMessage() + " Trying again.");
                pause(Duration.ofMillis(pause));
            }
        }
    }

    /** Runs a task on a thread of its own until the service stops, pausing between runs. */
    public void repeat(String name, Duration pause, Runnable task) {
        Thread thread = new Thread(
                () -> {
                    while (!isStopping()) {
                        try {
                            retry(task);
                        } catch (RuntimeException | OutOfMemoryError e) {
                            if (!isStopping()) {
                                LOG.error(name + " failed: " + describe(e));
                                pause(Duration.ofMillis(LONGEST_PAUSE_MILLIS));
                            }
                        }
                        pause(pause);
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits, unless the service stops first. */
    public void pause(Duration duration) {
        try {
            stopping.await(duration.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Describes an error for the log, by its class and where it arose. Its message may quote trial data, so it is left out. */
    public static String describe(Throwable error) {
        return error.getClass().getName()
                + Arrays.stream(error.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("org.countwise"))
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse("");
    }

    /** Runs work with the analysis's id on every line that it logs. */
    public static void about(String analysisId, Runnable work) {
        MDC.put("analysisId", analysisId);
        try {
            work.run();
        } finally {
            MDC.remove("analysisId");
        }
    }
}
