package org.countwise;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.countwise.shared.text.InputException;
import org.countwise.statistics.work.NotConvergedException;
import org.jspecify.annotations.Nullable;

/** Thrown when the input is wrong or a fit does not converge. The message is the one that the command line prints, and may name participants. */
public final class CountwiseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why a run gave no result. */
    public enum Kind {
        /** The plan or the data are wrong. The command exits with status 2 in this case. */
        INVALID_INPUT,
        /** The sampler or the analyses did not converge. The command exits with status 3 in this case. */
        NOT_CONVERGED
    }

    private final Kind kind;

    private final transient @Nullable Results others;

    private CountwiseException(Kind kind, RuntimeException cause) {
        this(kind, cause, null);
    }

    private CountwiseException(Kind kind, RuntimeException cause, @Nullable Results others) {
        super(cause.getMessage(), cause);
        this.kind = kind;
        this.others = others;
    }

    static Results unlessFailed(Results results, List<String> failures) {
        if (!failures.isEmpty()) {
            throw new CountwiseException(Kind.NOT_CONVERGED, new NotConvergedException(failures.get(0)), results);
        }
        return results;
    }

    /** Runs some of the engine's work, and turns its input and convergence errors into this exception. */
    static <T> T from(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new CountwiseException(Kind.INVALID_INPUT, e);
        } catch (NotConvergedException e) {
            throw new CountwiseException(Kind.NOT_CONVERGED, e);
        }
    }

    /** Returns whether the input was wrong or a fit did not converge. */
    public Kind kind() {
        return kind;
    }

    /** Returns the results of the rules that succeeded, when only some rules failed. */
    public Optional<Results> otherRules() {
        return Optional.ofNullable(others);
    }
}
