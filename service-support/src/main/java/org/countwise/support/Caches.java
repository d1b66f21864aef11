package org.countwise.support;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;

/** Small caches of what is costly to make and is wanted again by the next records. */
public final class Caches {
    private static final int MOST_VALUES = 16;

    private Caches() {}

    /** The heap can take any value back, so each must be one that can be made again. An unused one soon goes, and its trial with it. */
    public static <K, V> Cache<K, V> small() {
        return Caffeine.newBuilder()
                .maximumSize(MOST_VALUES)
                .softValues()
                .expireAfterAccess(Duration.ofMinutes(1))
                .executor(Runnable::run)
                .build();
    }
}
