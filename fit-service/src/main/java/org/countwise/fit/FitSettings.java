package org.countwise.fit;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** The fit service's own settings. */
@ConfigMapping(prefix = "countwise.fit")
public interface FitSettings {
    /** How long a dead replica's jobs wait. */
    @WithDefault("15")
    int leaseSeconds();

    /** A fit during which the service dies this often is failed. */
    @WithDefault("10")
    int attempts();

    /** An analysis is deleted when nothing has been asked of it for this long. Without it, none ever is. */
    Optional<Duration> expiry();
}
