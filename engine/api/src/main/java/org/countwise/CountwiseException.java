package org.countwise;

import java.util.function.Supplier;
import org.countwise.shared.text.InputException;
import org.countwise.shared.work.NotConvergedException;

/** A run that gave no result. The message is the one that the command line prints, and may name participants. */
public final class CountwiseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why a run gave no result. */
    public enum Kind {
        /** The plan or the data are wrong: exit status 2 on the command line. */
        INVALID_INPUT,
        /** The sampler or the analyses did not converge: exit status 3. */
        NOT_CONVERGED
    }

    private final Kind kind;

    private CountwiseException(Kind kind, RuntimeException cause) {
        super(cause.getMessage(), cause);
        this.kind = kind;
    }

    /** Does some of the engine's work, and throws its refusals as these. */
    static <T> T from(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new CountwiseException(Kind.INVALID_INPUT, e);
        } catch (NotConvergedException e) {
            throw new CountwiseException(Kind.NOT_CONVERGED, e);
        }
    }

    /** Why there is no result. */
    public Kind kind() {
        return kind;
    }
}
