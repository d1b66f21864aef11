package org.countwise.fit;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** The fit service's own settings. */
@ConfigMapping(prefix = "countwise.fit")
public interface FitSettings {
    /** The length of a job's lease. This is how long a dead replica's jobs wait before another replica takes them. */
    @WithDefault("15")
    int leaseSeconds();

    /** A fit is marked as failed once the service has died this many times while running it. */
    @WithDefault("10")
    int attempts();

    /** An analysis is deleted when nothing has been asked of it for this long. If this is not set, analyses never expire. */
    Optional<Duration> expiry();
}
