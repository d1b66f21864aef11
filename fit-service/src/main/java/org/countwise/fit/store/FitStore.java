package org.countwise.fit.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Labels;
import org.countwise.statistics.check.CheckedFit;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/** What becomes of a fit. Every change locks the fit's row first, so none can follow its deletion. */
@Singleton
public class FitStore {
    /**
     * Who asks, and for what.
     *
     * @param hash of the request's content, which tells a repeat from a clash
     * @param idempotencyHash of the caller and their Idempotency-Key
     */
    public record Request(
            String id, String actor, String hash, @Nullable String idempotencyHash) {}

    /** An earlier request under the same id or key. Its hash is null once it is deleted. */
    public record Earlier(String id, @Nullable String hash, boolean refused) {}

    private static final int LONGEST_TEXT = 500;

    private final Database database;

    FitStore(FitDatabase schema) {
        database = schema.database;
    }

    public Optional<Earlier> earlier(Request request) {
        return database.transaction(sql -> earlier(sql, request));
    }

    private static Optional<Earlier> earlier(Sql sql, Request request) {
        String column = request.idempotencyHash == null ? "id" : "idempotency_hash";
        return sql.one(
                "SELECT id, request_hash, revision FROM fits WHERE " + column + " = ?",
                row -> new Earlier(row.getString(1), row.getString(2), row.getInt(3) == 0),
                requireNonNullElse(request.idempotencyHash, request.id));
    }

    /** Stores the trial with the jobs that it needs, unless an earlier request has its place. */
    public Optional<Earlier> accept(Request request, Submission submission) {
        Plan plan = submission.plan();
        return database.write(sql -> {
            Optional<Earlier> earlier = earlier(sql, request);
            if (earlier.isEmpty()) {
                insert(sql, request, Status.State.QUEUED, 1, plan.title(), null);
                Part.SUBMISSION.put(sql, request.id, 1, submission);
                Job.add(sql, request.id, Job.Kind.FIT, 1, Lanes.bulkFit(plan, submission.trial()));
                addRevision(sql, request.id, List.of(plan.ruleSet()), submission);
                audit(sql, request.id, request.actor, "submitted", 1);
            }
            return earlier;
        });
    }

    /** Records a request from the bus that was not valid. It has no revision. */
    public void refuse(Request request, String cause) {
        database.write(sql -> {
            if (earlier(sql, request).isEmpty()) {
                insert(sql, request, Status.State.FAILED, 0, null, cause);
                audit(sql, request.id, request.actor, "refused", 0);
            }
            return true;
        });
    }

    private static void insert(
            Sql sql,
            Request request,
            Status.State state,
            int revision,
            @Nullable String title,
            @Nullable String cause) {
        sql.update(
                "INSERT INTO fits (id, state, revision, title, cause, request_hash, idempotency_hash) VALUES (?, ?, ?, ?, ?, ?, ?)",
                request.id,
                state.key(),
                revision,
                title == null ? null : shortened(title),
                cause,
                request.hash,
                request.idempotencyHash);
    }

    /** The last of these. */
    private static void addRevision(Sql sql, String id, List<RuleSet> revisions, Submission submission) {
        int revision = revisions.size();
        Part.RULES.put(sql, id, revision, revisions.get(revision - 1));
        Job.add(sql, id, Job.Kind.ANNOUNCE, revision, false);
        Map<Boolean, Long> resampled = submission.workload(revisions).ids(revision).stream()
                .collect(Collectors.partitioningBy(RuleId.Resampled.class::isInstance, Collectors.counting()));
        Job.add(
                sql,
                id,
                Job.Kind.PUBLISH,
                revision,
                Lanes.bulkDatasets(submission.plan(), submission.trial(), requireNonNull(resampled.get(false))));
        if (requireNonNull(resampled.get(true)) > 0) {
            Job.add(
                    sql,
                    id,
                    Job.Kind.RESAMPLE,
                    revision,
                    SampleChunks.of(submission.plan(), submission.trial()).size(),
                    true);
        }
    }

    private static void audit(Sql sql, String id, String actor, String action, int revision) {
        sql.update(
                "INSERT INTO audit (fit_id, actor, action, revision) VALUES (?, ?, ?, ?)",
                id,
                shortened(actor),
                action,
                revision);
    }

    private static String shortened(String text) {
        return Labels.printable(text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
    }

    private static Optional<Status.State> lock(Sql sql, String id) {
        return sql.one(
                "SELECT state FROM fits WHERE id = ? FOR UPDATE",
                row -> Status.State.valueOf(row.getString(1).toUpperCase(Locale.ROOT)),
                id);
    }

    /**
     * Adds a revision with what {@code choose} picks, given the submission and the revisions so far. When it picks
     * nothing, nothing changes. Returns the latest revision.
     */
    public int extend(String id, String actor, BiFunction<Submission, List<RuleSet>, RuleSet> choose) {
        return database.write(sql -> {
            Status.State state = lock(sql, id)
                    .filter(found -> found != Status.State.DELETED)
                    .orElseThrow(() -> HttpProblem.notFound(id));
            if (state == Status.State.FAILED) {
                throw new HttpProblem(409, "The fit failed, so there are no draws to impute from.");
            }
            Submission submission = Part.SUBMISSION.get(sql, id, 1).orElseThrow();
            List<RuleSet> revisions = Part.RULES.all(sql, id);
            RuleSet fresh = choose.apply(submission, revisions);
            if (fresh.asksNothing()) {
                return revisions.size();
            }
            int revision = revisions.size() + 1;
            sql.update("UPDATE fits SET revision = ? WHERE id = ?", revision, id);
            addRevision(
                    sql, id, Stream.concat(revisions.stream(), Stream.of(fresh)).toList(), submission);
            audit(sql, id, actor, "extended", revision);
            return revision;
        });
    }

    /** Removes all but the id and the audit trail. False when there never was such a fit. */
    public boolean delete(String id, String actor) {
        return database.write(sql -> {
            Optional<Status.State> state = lock(sql, id);
            if (state.isPresent() && state.get() != Status.State.DELETED) {
                int revision = (int) sql.number("SELECT revision FROM fits WHERE id = ?", id);
                sql.update("DELETE FROM parts WHERE fit_id = ?", id);
                sql.update("DELETE FROM jobs WHERE fit_id = ?", id);
                sql.update("DELETE FROM tasks WHERE fit_id = ?", id);
                sql.update(
                        "UPDATE fits SET state = 'deleted', title = NULL, cause = NULL, request_hash = NULL, idempotency_hash = NULL WHERE id = ?",
                        id);
                Job.add(sql, id, Job.Kind.RETRACT, revision, false);
                audit(sql, id, actor, "deleted", revision);
            }
            return state.isPresent();
        });
    }

    /** False when the fit needs no more sampling: it is stored, has failed or is deleted. */
    public boolean start(String id) {
        return database.transaction(sql -> sql.update(
                        "UPDATE fits SET state = 'running' WHERE id = ? AND state IN ('queued', 'running')", id))
                == 1;
    }

    /** The first fit to be stored stands, should two replicas have run it. */
    public void save(String id, CheckedFit fit) {
        database.write(sql -> {
            if (sql.update("UPDATE fits SET state = 'done' WHERE id = ? AND state = 'running'", id) == 1) {
                List<TracePart> trace = TracePart.cut(id, fit.posterior().trace());
                Part.SUMMARY.put(sql, id, 1, FitSummary.of(id, fit.model(), trace.size()));
                trace.forEach(part -> Part.TRACE.put(sql, id, part.number(), part));
                fit.posterior().selected().forEach(draw -> Part.DRAW.put(sql, id, draw.imputation(), draw));
            }
            return true;
        });
    }

    public void fail(String id, String cause) {
        database.write(sql -> sql.update(
                                "UPDATE fits SET state = 'failed', cause = ? WHERE id = ? AND state IN ('queued', 'running')",
                                cause,
                                id)
                        == 1
                && sql.update("DELETE FROM tasks WHERE fit_id = ? AND kind IN ('publish', 'resample')", id) > 0);
    }

    /** What each revision asks for, in order. */
    public List<RuleSet> revisions(String id) {
        return database.transaction(sql -> Part.RULES.all(sql, id));
    }

    /** A stored part. Throws {@link CancellationException} when it has been deleted. */
    public <T> T get(Part<T> part, String id, int number) {
        return database.transaction(sql -> part.get(sql, id, number))
                .orElseThrow(() -> new CancellationException("the analysis is deleted"));
    }
}
