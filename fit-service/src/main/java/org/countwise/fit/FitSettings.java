package org.countwise.fit;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The fit service's own settings. */
@ConfigMapping(prefix = "countwise.fit")
public interface FitSettings {
    /** How long a dead replica's jobs wait. */
    @WithDefault("15")
    int leaseSeconds();

    /** A fit during which the service dies this often is failed. */
    @WithDefault("10")
    int attempts();
}
