package org.countwise.fit.store;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.countwise.fit.FitSettings;
import org.countwise.support.store.Database;

/** Lends jobs to replicas for a lease, by the database's clock. When a replica dies its leases run out. */
@Singleton
public class JobQueue {
    private static final String THIS_JOB = " WHERE fit_id = ? AND kind = ? AND revision = ?";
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

    /** Takes the oldest free job of a kind, other than those that the caller is already working on. */
    public Optional<Job> claim(Job.Kind kind, boolean bulk, Set<String> running) {
        return database.transaction(sql -> sql
                .list(
                        "SELECT j.fit_id, j.revision, j.attempts FROM jobs j JOIN fits f ON f.id = j.fit_id WHERE j.kind = ? AND j.bulk = ? AND "
                                + FREE + " AND (j.kind <> 'publish' OR f.state = 'done') ORDER BY j.created_at LIMIT 8",
                        row -> new Job(row.getString(1), kind, row.getInt(2), bulk, row.getInt(3) + 1),
                        kind.key(),
                        bulk)
                .stream()
                .filter(job -> !running.contains(job.key()))
                .filter(job -> sql.update(
                                "UPDATE jobs SET attempts = attempts + 1, " + LEASE + THIS_JOB + " AND " + FREE,
                                leaseSeconds,
                                job.fitId(),
                                kind.key(),
                                job.revision())
                        == 1)
                .findFirst());
    }

    /** Extends the lease. False when the job is no longer there: it was deleted, or another replica finished it. */
    public boolean renew(Job job) {
        return database.transaction(sql -> sql.update(
                        "UPDATE jobs SET " + LEASE + THIS_JOB,
                        leaseSeconds,
                        job.fitId(),
                        job.kind().key(),
                        job.revision()))
                == 1;
    }

    /** Hands the job back at an orderly stop, which does not count against it. */
    public void release(Job job) {
        database.transaction(sql -> sql.update(
                "UPDATE jobs SET leased_until = NULL, attempts = attempts - 1" + THIS_JOB,
                job.fitId(),
                job.kind().key(),
                job.revision()));
    }

    /** If this is lost in a crash, the job is only done again. */
    public void finish(Job job) {
        database.transaction(sql -> sql.update(
                "DELETE FROM jobs" + THIS_JOB, job.fitId(), job.kind().key(), job.revision()));
    }

    public long waiting(Job.Kind kind) {
        return database.transaction(sql -> sql.number("SELECT COUNT(*) FROM jobs WHERE kind = ?", kind.key()));
    }
}
