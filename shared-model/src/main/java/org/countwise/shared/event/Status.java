package org.countwise.shared.event;

import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.RuleSet;
import org.jspecify.annotations.Nullable;

/**
 * A change in an analysis's life.
 *
 * @param requested with {@code queued}: what the revision asks for
 * @param reason with {@code failed}
 */
public record Status(
        String analysisId,
        int revision,
        State state,
        @Nullable RuleSet requested,
        @Nullable Reason reason,
        @Nullable String cause)
        implements Event {
    /** A failure of this revision fails whatever is unfinished when it arrives. */
    public static final int UNKNOWN_REVISION = 0;

    public enum State implements Keyed {
        QUEUED,
        RUNNING,
        WAITING,
        DONE,
        FAILED,
        DELETED
    }

    public enum Reason implements Keyed {
        INVALID_INPUT,
        NOT_CONVERGED,
        ERROR
    }

    public static Status of(String analysisId, int revision, State state) {
        return new Status(analysisId, revision, state, null, null, null);
    }

    public static Status queued(String analysisId, int revision, RuleSet requested) {
        return new Status(analysisId, revision, State.QUEUED, requested, null, null);
    }

    public static Status failed(String analysisId, int revision, Reason reason, String cause) {
        return new Status(analysisId, revision, State.FAILED, null, reason, cause);
    }

    @Override
    public String part() {
        return revision + "/" + state.key();
    }
}
