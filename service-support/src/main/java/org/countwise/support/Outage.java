package org.countwise.support;

import org.jspecify.annotations.Nullable;

/** The broker or the database is not answering. The work is tried again, and nothing fails because of it. */
public final class Outage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String dependency;

    /** Creates an outage. {@code detail} is logged, so it may hold codes and class names, but never data. */
    public Outage(String dependency, String detail, @Nullable Throwable cause) {
        super("The " + dependency + " is not available (" + detail + ").", cause);
        this.dependency = dependency;
    }

    public String dependency() {
        return dependency;
    }
}
