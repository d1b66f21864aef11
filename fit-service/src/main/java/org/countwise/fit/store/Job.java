package org.countwise.fit.store;

import org.countwise.shared.plan.Keyed;
import org.countwise.support.store.Sql;
import org.countwise.support.trace.TraceContext;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work that is still to be done. It stays in the database until its events are on the broker.
 *
 * @param chunk the chunk's number, from 0, when the job is split into chunks
 * @param weight for a fit, its cells times its iterations
 * @param attempts how many times it has been started, including this time
 * @param trace that of the request which it comes from
 */
public record Job(
        String fitId,
        Kind kind,
        int revision,
        int chunk,
        boolean bulk,
        long weight,
        int attempts,
        @Nullable String study,
        TraceContext trace) {
    public enum Kind implements Keyed {
        /** Tell the pooling service what a revision asks for. */
        ANNOUNCE,
        /** Tell the pooling service and the pipelines why a revision is held back. */
        EXPLAIN,
        /** Tell the pooling service which study the analysis belongs to. */
        ASSIGN,
        /** Tell everyone that the analysis is deleted. */
        RETRACT,
        FIT,
        /** Publish a revision's draw batches, once the fit is stored. */
        PUBLISH,
        /** Fit some of the bootstrap's samples and publish their draw batches, once the fit is stored. */
        RESAMPLE,
        /** Simulate some of a study's trials. The job's revision is their round. */
        SIMULATE,
        /** After a study's round, plan the next one or make the files. */
        CONCLUDE
    }

    static void add(Sql sql, String fitId, Kind kind, int revision, boolean bulk) {
        add(sql, fitId, kind, revision, 1, bulk);
    }

    /** Adds a job that has this many chunks, unless it is already in the queue. */
    static void add(Sql sql, String fitId, Kind kind, int revision, int chunks, boolean bulk) {
        sql.update(
                "INSERT INTO tasks (fit_id, kind, revision, chunk, chunks_after, bulk) VALUES (?, ?, ?, 0, ?, ?) ON CONFLICT DO NOTHING",
                fitId,
                kind.key(),
                revision,
                chunks - 1,
                bulk);
    }

    /** Adds a fit job. A submitter's later fits queue behind everybody else's first one. */
    static void addFit(Sql sql, String fitId, long weight, String submitter) {
        sql.update(
                "INSERT INTO tasks (fit_id, kind, revision, chunk, bulk, weight, submitter, turn) VALUES (?, 'fit', 1, 0, ?, ?, ?, ?)",
                fitId,
                WorkSize.bulkFit(weight),
                weight,
                submitter,
                (int) sql.number("SELECT COUNT(*) FROM tasks WHERE kind = 'fit' AND submitter = ?", submitter));
    }

    /** Puts the jobs that this one has just added in its own trace. */
    void passTrace(Sql sql) {
        sql.update("UPDATE tasks SET trace = ? WHERE fit_id = ? AND trace IS NULL", trace.text(), fitId);
    }

    public String key() {
        return fitId + "/" + kind.key() + "/" + revision + "/" + chunk;
    }
}
