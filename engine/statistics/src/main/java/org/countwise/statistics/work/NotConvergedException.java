package org.countwise.statistics.work;

/** The sampler or the analyses did not converge. The message says where, and what to try. */
public final class NotConvergedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NotConvergedException(String message) {
        super(message);
    }
}
