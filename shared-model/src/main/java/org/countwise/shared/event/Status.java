package org.countwise.shared.event;

import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A change in an analysis's state.
 *
 * @param requested what the revision asks for; set with {@code queued}
 * @param waitsFor why a {@code queued} revision cannot start yet. Another {@code queued} follows when it can.
 * @param reason set with {@code failed} and {@code rejected}
 * @param summaries how many distinct summaries each revision has, in order; set when a revision ends
 * @param inputs the SHA-256 of the plan and the data: the analysis's own when it ends, and the request's with {@code rejected}
 */
public record Status(
        String analysisId,
        int revision,
        State state,
        @Nullable RuleSet requested,
        @Nullable Reason reason,
        @Nullable String cause,
        @Nullable List<Integer> summaries,
        @Nullable Map<String, String> inputs,
        @Nullable String study,
        @Nullable String waitsFor)
        implements Event {
    /** The revision number to use when it is not known. A failure with this number fails every revision that is unfinished when it arrives. */
    public static final int UNKNOWN_REVISION = 0;

    public enum State implements Keyed {
        QUEUED,
        RUNNING,
        WAITING,
        DONE,
        FAILED,
        DELETED,
        /** A request was rejected. An existing analysis with the same id is not affected. */
        REJECTED
    }

    public enum Reason implements Keyed {
        INVALID_INPUT,
        NOT_CONVERGED,
        ERROR
    }

    public static Status of(String analysisId, int revision, State state) {
        return new Status(analysisId, revision, state, null, null, null, null, null, null, null);
    }

    public static Status queued(String analysisId, int revision, RuleSet requested) {
        return new Status(analysisId, revision, State.QUEUED, requested, null, null, null, null, null, null);
    }

    public static Status held(String analysisId, int revision, RuleSet requested, String waitsFor) {
        return new Status(analysisId, revision, State.QUEUED, requested, null, null, null, null, null, waitsFor);
    }

    public static Status failed(String analysisId, int revision, Reason reason, String cause) {
        return new Status(analysisId, revision, State.FAILED, null, reason, cause, null, null, null, null);
    }

    public static Status rejected(String analysisId, String cause, @Nullable Map<String, String> inputs) {
        return new Status(analysisId, 1, State.REJECTED, null, Reason.INVALID_INPUT, cause, null, inputs, null, null);
    }

    /** Returns a copy with the summary counts, input digests and study. They tell a pipeline that it has all the results, and that they are its own. */
    public Status ending(List<Integer> counts, @Nullable Map<String, String> digests, @Nullable String owner) {
        return new Status(analysisId, revision, state, requested, reason, cause, counts, digests, owner, waitsFor);
    }

    @Override
    public String part() {
        return revision + "/" + state.key() + (waitsFor == null ? "" : "/held");
    }

    /** A revision can fail for several causes, and each rejected request has its own. */
    @Override
    public String identity() {
        return part() + (cause == null ? "" : "/" + Sha256.of(Json.bytes(this)).substring(0, 16));
    }
}
