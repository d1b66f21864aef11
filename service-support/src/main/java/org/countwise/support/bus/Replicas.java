package org.countwise.support.bus;

import java.util.Optional;
import org.countwise.shared.compat.Release;

/** Which releases the three services' replicas are of. */
@FunctionalInterface
public interface Replicas {

    /** What keeps work that needs this release from starting, as a sentence. Empty when every replica knows the release. */
    Optional<String> obstacle(Release needed);
}
