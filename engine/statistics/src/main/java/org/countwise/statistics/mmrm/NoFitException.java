package org.countwise.statistics.mmrm;

/** Carries the reason why the model cannot be fitted to {@link Mmrm#fit}, which returns it. */
final class NoFitException extends Exception {
    private static final long serialVersionUID = 1L;

    private final String reason;

    NoFitException(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    Mmrm.Failure failure() {
        return new Mmrm.Failure(reason);
    }
}
