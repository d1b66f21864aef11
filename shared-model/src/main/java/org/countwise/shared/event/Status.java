package org.countwise.shared.event;

import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A change in an analysis's life.
 *
 * @param requested with {@code queued}: what the revision asks for
 * @param waitsFor with {@code queued}: why the revision cannot start yet. Another {@code queued} follows when it can.
 * @param reason with {@code failed} and {@code rejected}
 * @param summaries with the end of a revision: how many distinct summaries each revision has, the first one's first
 * @param inputs the SHA-256 of the plan and the data: the analysis's own at its end, and the request's with {@code rejected}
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
    /** A failure of this revision fails whatever is unfinished when it arrives. */
    public static final int UNKNOWN_REVISION = 0;

    public enum State implements Keyed {
        QUEUED,
        RUNNING,
        WAITING,
        DONE,
        FAILED,
        DELETED,
        /** Of a request, and not of the analysis whose id it bears. */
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

    /** With what a pipeline needs in order to know that it has all the results, and that they are its own. */
    public Status ending(List<Integer> counts, @Nullable Map<String, String> digests, @Nullable String owner) {
        return new Status(analysisId, revision, state, requested, reason, cause, counts, digests, owner, waitsFor);
    }

    @Override
    public String part() {
        // Each rejected request has an event of its own.
        return revision + "/" + state.key() + (waitsFor == null ? "" : "/held")
                + (state == State.REJECTED ? "/" + Sha256.of(Json.bytes(this)).substring(0, 16) : "");
    }
}
