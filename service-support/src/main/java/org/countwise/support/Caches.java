package org.countwise.support;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;

/** Small caches for values that are costly to make, and that the next records are likely to need again. */
public final class Caches {
    private static final int MOST_VALUES = 16;

    private Caches() {}

    /**
     * Creates a cache whose values may be dropped when memory is short, so each must be one that can be made again. A value that is unused for
     * a minute is dropped too, which frees its trial.
     */
    public static <K, V> Cache<K, V> small() {
        return Caffeine.newBuilder()
                .maximumSize(MOST_VALUES)
                .softValues()
                .expireAfterAccess(Duration.ofMinutes(1))
                .executor(Runnable::run)
                .build();
    }
}
