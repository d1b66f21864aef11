package org.countwise.fit.store;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.countwise.fit.FitSettings;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.countwise.support.trace.TraceContext;

/** Leases jobs to replicas, using the database's clock. When a replica dies, its leases expire and others take its jobs. */
@Singleton
public class JobQueue {
    private static final String THIS_JOB = " WHERE fit_id = ? AND kind = ? AND revision = ? AND chunk = ?";
    private static final String LEASE = "leased_until = CURRENT_TIMESTAMP + CAST(? AS INTEGER) * INTERVAL '1' SECOND";
    private static final String FREE = "(leased_until IS NULL OR leased_until < CURRENT_TIMESTAMP)";

    private final Database database;
    private final int leaseSeconds;

    JobQueue(FitDatabase schema, FitSettings settings) {
        database = schema.database;
        leaseSeconds = settings.leaseSeconds();
    }

    public Duration lease() {
        return Duration.ofSeconds(leaseSeconds);
    }

    /** Claims the next free job of this kind. It skips jobs that weigh more than {@code heaviest}, and those that the caller is already running. */
    public Optional<Job> claim(Job.Kind kind, boolean bulk, long heaviest, Set<String> running) {
        return claim(kind, bulk, heaviest, running, 1);
    }

    /** Claims the next free job. Claiming the last chunk on offer of a bulk job adds up to {@code chunksAtOnce} more at the back of the queue. */
    public Optional<Job> claim(Job.Kind kind, boolean bulk, long heaviest, Set<String> running, int chunksAtOnce) {
        List<Job> free = database.transaction(sql -> sql.list(
                "SELECT j.fit_id, j.revision, j.chunk, j.weight, j.attempts, f.study, j.trace FROM tasks j JOIN fits f ON f.id = j.fit_id WHERE j.kind = ? AND j.bulk = ? AND j.weight <= ? AND "
                        + FREE
                        + " AND (j.kind NOT IN ('publish', 'resample') OR f.state = 'done')"
                        // A fit says that it is running, which must not be heard before it is queued.
                        + " AND (j.kind <> 'fit' OR NOT EXISTS (SELECT 1 FROM tasks a WHERE a.fit_id = j.fit_id AND a.kind = 'announce' AND a.revision = 1))"
                        + " ORDER BY j.turn, j.created_at LIMIT 8",
                row -> new Job(
                        row.getString(1),
                        kind,
                        row.getInt(2),
                        row.getInt(3),
                        bulk,
                        row.getLong(4),
                        row.getInt(5) + 1,
                        row.getString(6),
                        TraceContext.parse(row.getString(7))),
                kind.key(),
                bulk,
                heaviest));
        return free.stream()
                .filter(job ->
                        !running.contains(job.key()) && database.transaction(sql -> take(sql, job, chunksAtOnce)))
                .findFirst();
    }

    private boolean take(Sql sql, Job job, int chunksAtOnce) {
        // Whoever adds or removes an analysis's jobs locks it first. Otherwise a deletion could deadlock with a claim,
        // or miss its new chunks.
        if (job.bulk()) {
            FitStore.lock(sql, job.fitId());
        }
        if (sql.update(
                        "UPDATE tasks SET attempts = attempts + 1, " + LEASE + THIS_JOB + " AND " + FREE,
                        leaseSeconds,
                        job.fitId(),
                        job.kind().key(),
                        job.revision(),
                        job.chunk())
                == 0) {
            return false;
        }
        if (job.bulk()) {
            Object[] which = {job.fitId(), job.kind().key(), job.revision(), job.chunk()};
            int after = (int) sql.number("SELECT chunks_after FROM tasks" + THIS_JOB, which);
            int offered = Math.min(after, chunksAtOnce);
            sql.batch(
                    "INSERT INTO tasks (fit_id, kind, revision, chunk, chunks_after, trace, bulk) VALUES (?, ?, ?, ?, ?, ?, TRUE) ON CONFLICT DO NOTHING",
                    IntStream.rangeClosed(1, offered).boxed().toList(),
                    k -> new Object[] {
                        job.fitId(),
                        job.kind().key(),
                        job.revision(),
                        job.chunk() + k,
                        k == offered ? after - offered : 0,
                        job.trace().text()
                    });
            sql.update("UPDATE tasks SET chunks_after = 0" + THIS_JOB, which);
        }
        return true;
    }

    /** Extends a job's lease. Returns false when the job is gone, because it was deleted or another replica finished it. */
    public boolean renew(Job job) {
        return database.transaction(sql -> sql.update(
                        "UPDATE tasks SET " + LEASE + THIS_JOB,
                        leaseSeconds,
                        job.fitId(),
                        job.kind().key(),
                        job.revision(),
                        job.chunk()))
                == 1;
    }

    /** Hands a job back at an orderly shutdown, without counting the attempt. */
    public void release(Job job) {
        change("UPDATE tasks SET leased_until = NULL, attempts = attempts - 1", job);
    }

    /** Removes a finished job. If this write is lost in a crash, the job is simply done again. */
    public void finish(Job job) {
        change("DELETE FROM tasks", job);
    }

    private void change(String statement, Job job) {
        database.transaction(
                sql -> sql.update(statement + THIS_JOB, job.fitId(), job.kind().key(), job.revision(), job.chunk()));
    }

    /** Counts the jobs of a kind that are waiting or running, with the chunks that are not yet on offer. */
    public long waiting(Job.Kind kind) {
        return database.transaction(
                sql -> sql.number("SELECT SUM(1 + chunks_after) FROM tasks WHERE kind = ?", kind.key()));
    }
}
