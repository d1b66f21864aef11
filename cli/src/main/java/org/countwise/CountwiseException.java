package org.countwise;

/** A run that gave no result. The message is the one that the command line prints, and may name participants. */
public final class CountwiseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        /** The plan or the data are wrong: exit status 2 on the command line. */
        INVALID_INPUT,
        /** The sampler or the analyses did not converge: exit status 3. */
        NOT_CONVERGED
    }

    private final Kind kind;

    CountwiseException(Kind kind, RuntimeException cause) {
        super(cause.getMessage(), cause);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
