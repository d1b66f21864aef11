package org.countwise.fit.jobs;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.ToLongFunction;
import org.countwise.fit.store.Batching;
import org.countwise.support.Lifecycle;
import org.countwise.support.bus.ConsumerGroup;
import org.countwise.support.bus.Offsets;
import org.jboss.logging.Logger;

/**
 * Keeps about a second's work on the bulk topics, however many replicas consume them. The rest stays in the database, where jobs take turns,
 * can be cancelled and do not expire.
 */
@Singleton
class BacklogThrottle implements Throttle {
    private static final Logger LOG = Logger.getLogger(BacklogThrottle.class);
    private static final Duration LOOK_EVERY = Duration.ofMillis(40);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(400);
    private static final Duration RATE_OVER = Duration.ofMillis(500);
    private static final double SECONDS_AHEAD = 1;
    private static final int DATASETS_FOR_A_PARTITION = 2;

    /** The datasets a second that can safely be supplied when each chunk is offered only after the one before has been taken. */
    private static final double RATE_OF_A_CHAIN = 2000;

    private static final int MOST_CHUNKS_AT_ONCE = 16;

    /** The longest wait for room. Part of the backlog may never move, such as work for a newer replica, and must not block everything else. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Offsets offsets;
    private final Lifecycle lifecycle;
    private final Lock queue = new ReentrantLock(true);

    // The backlog and the window are counted in datasets.
    private double backlog;
    private double window;
    private volatile double perSecond;
    private long analysed;
    private long lookedAt = System.nanoTime() - LONGEST_WAIT.toNanos();
    private long ratedAt = lookedAt;
    private boolean warned;

    BacklogThrottle(Offsets offsets, Lifecycle lifecycle) {
        this.offsets = offsets;
        this.lifecycle = lifecycle;
    }

    @Override
    public void awaitRoom(long datasets, Runnable checkWanted) {
        queue.lock();
        try {
            for (long start = System.nanoTime();
                    System.nanoTime() - start < LONGEST_WAIT.toNanos();
                    lifecycle.pause(untilRoom())) {
                checkWanted.run();
                if (System.nanoTime() - lookedAt >= LOOK_EVERY.toNanos()) {
                    look();
                }
                if (backlog <= window) {
                    break;
                }
            }
            backlog += datasets;
        } finally {
            queue.unlock();
        }
    }

    /** Returns how long the backlog should take to shrink enough. Asking the broker has a cost, so it is not asked sooner. */
    private Duration untilRoom() {
        long millis = perSecond <= 0 ? 0 : (long) (1000 * (backlog - window) / perSecond);
        return Duration.ofMillis(Math.max(LOOK_EVERY.toMillis(), Math.min(LONGEST_PAUSE.toMillis(), millis)));
    }

    @Override
    public int chunksAtOnce() {
        return (int) Math.min(MOST_CHUNKS_AT_ONCE, 1 + perSecond / RATE_OF_A_CHAIN);
    }

    private void look() {
        Map<ConsumerGroup, List<Offsets.Position>> found =
                offsets.of(List.of(ConsumerGroup.BULK_DRAWS, ConsumerGroup.BULK_DATASETS, ConsumerGroup.BULK_RESULTS));
        List<Offsets.Position> datasets = found.getOrDefault(ConsumerGroup.BULK_DATASETS, List.of());
        if (datasets.isEmpty() && !warned) {
            warned = true;
            LOG.warn(
                    "This service may not describe the bulk topics and their groups, so large analyses cannot take turns.");
        }
        ToLongFunction<ConsumerGroup> lag = group -> found.getOrDefault(group, List.of()).stream()
                .mapToLong(Offsets.Position::lag)
                .sum();
        lookedAt = System.nanoTime();
        backlog = Batching.MOST_DATASETS * lag.applyAsLong(ConsumerGroup.BULK_DRAWS)
                + lag.applyAsLong(ConsumerGroup.BULK_DATASETS)
                + lag.applyAsLong(ConsumerGroup.BULK_RESULTS);
        if (lookedAt - ratedAt >= RATE_OVER.toNanos()) {
            long now = datasets.stream().mapToLong(Offsets.Position::next).sum();
            perSecond = lookedAt - ratedAt >= LONGEST_WAIT.toNanos()
                    ? 0
                    : (perSecond + (now - analysed) * 1e9 / (lookedAt - ratedAt)) / 2;
            analysed = now;
            ratedAt = lookedAt;
        }
        window = datasets.isEmpty()
                ? Double.POSITIVE_INFINITY
                : Math.max(DATASETS_FOR_A_PARTITION * datasets.size(), SECONDS_AHEAD * perSecond);
    }
}
