package org.countwise.fit.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.countwise.shared.compat.EventFormat;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Sha256;
import org.countwise.statistics.check.CheckedFit;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.AuditAction;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.Deed;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/** Stores each fit and changes its state. Every change locks the fit's row first, so that none can happen after its deletion. */
@Singleton
public class FitStore {
    /**
     * Identifies a request and its sender.
     *
     * @param hash a digest of the request's content, which distinguishes a repeat from a different request with the same id
     * @param idempotencyHash a digest of the caller and their Idempotency-Key
     */
    public record Request(
            String id,
            Actor actor,
            String hash,
            @Nullable String idempotencyHash,
            @Nullable String study) {}

    /** An earlier request under the same id or key. Its hash is null once it is deleted. */
    public record Earlier(
            String id, @Nullable String hash, @Nullable String study, boolean refused, boolean deleted) {}

    private final Database database;
    private final Revisions revisions;

    private final FitTrail trail;

    FitStore(FitDatabase schema, Revisions revisions, FitTrail trail) {
        this.trail = trail;
        database = schema.database;
        this.revisions = revisions;
    }

    /** One digest for all of a request's inputs. */
    public static String hash(Map<String, String> inputs) {
        return Sha256.of(
                (inputs.get("plan") + inputs.get("data") + inputs.getOrDefault("participants", "")).getBytes(UTF_8));
    }

    public Optional<Earlier> earlier(Request request) {
        return database.transaction(sql -> earlier(sql, request));
    }

    static Optional<Earlier> earlier(Sql sql, Request request) {
        String column = request.idempotencyHash == null ? "id" : "idempotency_hash";
        return sql.one(
                "SELECT id, request_hash, study, revision, state FROM fits WHERE " + column + " = ?",
                row -> new Earlier(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        row.getInt(4) == 0,
                        row.getString(5).equals("deleted")),
                requireNonNullElse(request.idempotencyHash, request.id));
    }

    /** Returns the digest of the stored inputs. It recognises a repeat even if the stored request's own hash includes its sender and its encoding. */
    public Optional<String> storedHash(String id) {
        return database.transaction(sql -> StoredPart.SUBMISSION.get(sql, id, 1))
                .map(submission -> hash(submission.inputs()));
    }

    /** Stores a trial with its jobs. If an earlier request has the same id or idempotency key, it stores nothing and returns that one. */
    public Optional<Earlier> accept(Request request, Submission submission) {
        Plan plan = submission.plan();
        return database.write(sql -> {
            Optional<Earlier> earlier = earlier(sql, request);
            if (earlier.isEmpty()) {
                insertAnalysis(sql, request, Status.State.QUEUED, 1, plan.title(), null);

                Job.addFit(
                        sql,
                        request.id,
                        WorkSize.weight(plan, submission.trial()),
                        AuditLog.shortened(requireNonNullElse(request.study, request.actor.name())));
                revisions.add(sql, request.id, submission, List.of(plan.ruleSet()));
                trail.recordUnless(
                        sql,
                        new Deed(request.id, request.actor, AuditAction.SUBMITTED, request.study),
                        AuditAction.SUBMITTED);
            }
            return earlier;
        });
    }

    /** Records an invalid request from Kafka, with revision 0. If an earlier request has the same id, it stores nothing and returns that one. */
    public Optional<Earlier> refuse(Request request, String cause) {
        return database.write(sql -> {
            Optional<Earlier> earlier = earlier(sql, request);
            if (earlier.isEmpty()) {
                insertAnalysis(sql, request, Status.State.FAILED, 0, null, cause);
                trail.note(sql, new Deed(request.id, request.actor, AuditAction.REFUSED, request.study));
                trail.recordRefusal(sql, request);
            }
            return earlier;
        });
    }

    /** Records the refusal of a request from Kafka that is not stored, and so leaves its id as it was. */
    public void reject(Request request) {
        database.write(sql -> {
            trail.recordRefusal(sql, request);
            return true;
        });
    }

    static void insert(
            Sql sql,
            Request request,
            Status.State state,
            int revision,
            @Nullable String title,
            @Nullable String cause) {
        sql.update(
                "INSERT INTO fits (id, state, revision, title, cause, request_hash, idempotency_hash, study) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                request.id,
                state.key(),
                revision,
                title == null ? null : AuditLog.shortened(title),
                cause,
                request.hash,
                request.idempotencyHash,
                request.study);
    }

    /** Adds an analysis's row, and the job that tells the pooling service of its study. */
    static void insertAnalysis(
            Sql sql,
            Request request,
            Status.State state,
            int revision,
            @Nullable String title,
            @Nullable String cause) {
        insert(sql, request, state, revision, title, cause);
        if (request.study != null) {
            Job.add(sql, request.id, Job.Kind.ASSIGN, 1, false);
        }
    }

    static Optional<Status.State> lock(Sql sql, String id) {
        return sql.one(
                "SELECT state FROM fits WHERE id = ? FOR UPDATE",
                row -> Status.State.valueOf(row.getString(1).toUpperCase(Locale.ROOT)),
                id);
    }

    /** Locks the row of an analysis, and returns its fit's state. It is empty for a deleted one, and for a simulation study. */
    static Optional<Status.State> lockAnalysis(Sql sql, String id) {
        return lock(sql, id)
                .filter(state -> state != Status.State.DELETED
                        && sql.number("SELECT COUNT(*) FROM fits WHERE id = ? AND simulation", id) == 0);
    }

    /** Returns a fit's study, or empty when it has none or there is no such fit. */
    public Optional<String> study(String id) {
        return database.transaction(sql ->
                sql.one("SELECT study FROM fits WHERE id = ? AND study IS NOT NULL", row -> row.getString(1), id));
    }

    /** Assigns a study to an analysis that has none. */
    public void assign(String id, Actor actor, String study) {
        database.write(sql -> {
            if (lockAnalysis(sql, id).isEmpty()) {
                throw HttpProblem.notFound(id);
            }
            if (sql.update("UPDATE fits SET study = ? WHERE id = ? AND study IS NULL", study, id) == 1) {
                Job.add(sql, id, Job.Kind.ASSIGN, 1, false);
                trail.record(sql, new Deed(id, actor, AuditAction.ASSIGNED, study));
            } else if (sql.number("SELECT COUNT(*) FROM fits WHERE id = ? AND study = ?", id, study) == 0) {
                throw new HttpProblem(
                        409, "The analysis belongs to another study, and cannot be moved. Submit the trial again.");
            }
            return true;
        });
    }

    private static int revision(Sql sql, String id) {
        return (int) sql.number("SELECT revision FROM fits WHERE id = ?", id);
    }

    /** Deletes everything about an analysis or a simulation study except its id, study and audit trail. Returns false when there never was one. */
    public boolean delete(String id, boolean simulation, Actor actor) {
        return database.write(
                sql -> sql.number("SELECT COUNT(*) FROM fits WHERE id = ? AND simulation = ?", id, simulation) > 0
                        && delete(sql, id, actor, AuditAction.DELETED));
    }

    private boolean delete(Sql sql, String id, Actor actor, AuditAction action) {
        Optional<Status.State> state = lock(sql, id);
        if (state.isPresent() && state.get() != Status.State.DELETED) {
            List.of("parts", "tasks").forEach(table -> sql.update("DELETE FROM " + table + " WHERE fit_id = ?", id));
            sql.update(
                    "UPDATE fits SET state = 'deleted', title = NULL, cause = NULL, request_hash = NULL, idempotency_hash = NULL WHERE id = ?",
                    id);
            if (sql.number("SELECT COUNT(*) FROM fits WHERE id = ? AND simulation", id) == 0) {
                Job.add(sql, id, Job.Kind.RETRACT, revision(sql, id), false);
            }
            trail.recordUnless(sql, new Deed(id, actor, action, null), AuditAction.DELETED, AuditAction.EXPIRED);
        }
        return state.isPresent();
    }

    /** Deletes up to 100 analyses that have no jobs left and have had no request for this long. Returns how many it deleted. */
    public int expire(Duration age) {
        String idle =
                "SELECT id FROM fits f WHERE state <> 'deleted' AND NOT EXISTS (SELECT 1 FROM tasks WHERE fit_id = f.id)"
                        + " AND NOT EXISTS (SELECT 1 FROM audit WHERE fit_id = f.id AND recorded_at > CURRENT_TIMESTAMP - CAST(? AS BIGINT) * INTERVAL '1' SECOND)";
        List<String> ids =
                database.transaction(sql -> sql.list(idle + " LIMIT 100", row -> row.getString(1), age.toSeconds()));
        // Each is checked again under its lock, in case a rule has just been added.
        return (int) ids.stream()
                .filter(id -> database.write(sql -> lock(sql, id).isPresent()
                        && sql.one(idle + " AND id = ?", row -> true, age.toSeconds(), id)
                                .isPresent()
                        && delete(sql, id, Actor.service("expiry"), AuditAction.EXPIRED)))
                .count();
    }

    /** Marks a fit as running. Returns false when it needs no more sampling, because it is stored, has failed or is deleted. */
    public boolean start(String id) {
        return database.transaction(sql -> sql.update(
                        "UPDATE fits SET state = 'running' WHERE id = ? AND state IN ('queued', 'running')", id))
                == 1;
    }

    /** Stores a finished fit. If two replicas have run it, the first one to store it wins. */
    public void save(String id, CheckedFit fit) {
        List<TracePart> trace = TracePart.cut(id, fit.posterior().trace());
        database.write(sql -> {
            if (sql.update("UPDATE fits SET state = 'done' WHERE id = ? AND state = 'running'", id) == 1) {
                StoredPart.SUMMARY.put(sql, id, 1, FitSummary.of(id, fit.model(), trace.size()));
                trace.forEach(part -> StoredPart.TRACE.put(sql, id, part.number(), part));
                fit.posterior().selected().forEach(draw -> StoredPart.DRAW.put(sql, id, draw.imputation(), draw));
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

    /** Returns what each revision asks for, in order. Throws {@link CancellationException} when the analysis has been deleted. */
    public List<RuleSet> revisions(String id) {
        return Optional.of(database.<List<RuleSet>>transaction(sql -> StoredPart.RULES.all(sql, id)))
                .filter(all -> !all.isEmpty())
                .orElseThrow(FitStore::deleted);
    }

    public EventFormat format(String id, int revision) {
        return database.transaction(sql -> StoredPart.FORMAT.get(sql, id, revision))
                .orElse(EventFormat.ORIGINAL);
    }

    /** Reads a stored part. Throws {@link CancellationException} when the analysis has been deleted. */
    public <T> T get(StoredPart<T> part, String id, int number) {
        return database.transaction(sql -> part.get(sql, id, number)).orElseThrow(FitStore::deleted);
    }

    /** Reads {@code count} consecutive draws, starting at the imputation {@code first}. */
    public List<Draw> draws(String id, int first, int count) {
        List<Draw> draws = database.transaction(sql -> StoredPart.DRAW.between(sql, id, first, first + count - 1));
        if (draws.size() < count) {
            throw deleted();
        }
        return draws;
    }

    private static CancellationException deleted() {
        return new CancellationException("the analysis is deleted");
    }
}
