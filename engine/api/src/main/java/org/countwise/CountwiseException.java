package org.countwise;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.countwise.shared.text.InputException;
import org.countwise.statistics.work.NotConvergedException;
import org.jspecify.annotations.Nullable;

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

    /** When some rules failed and others did not, the results of the others. */
    public Optional<Results> otherRules() {
        return Optional.ofNullable(others);
    }
}
