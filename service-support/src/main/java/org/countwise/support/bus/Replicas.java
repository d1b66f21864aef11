package org.countwise.support.bus;

import java.util.Optional;
import org.countwise.shared.compat.Release;

/** Knows which releases the three services' replicas are running. */
@FunctionalInterface
public interface Replicas {

    /** Returns a sentence that says why work that needs this release cannot start, or empty when every replica knows the release. */
    Optional<String> obstacle(Release needed);
}
