package org.countwise.fit.store;

import org.countwise.shared.plan.Keyed;
import org.countwise.support.store.Sql;

/**
 * Work that is owed. It stays in the database until its events are on the broker.
 *
 * @param chunk from 0, of a job that is cut up
 * @param weight of a fit, its cells times its iterations
 * @param attempts how often it has been taken up, this time included
 */
public record Job(String fitId, Kind kind, int revision, int chunk, boolean bulk, long weight, int attempts) {
    public enum Kind implements Keyed {
        /** Tell the pooler what a revision asks for. */
        ANNOUNCE,
        /** Tell the pooler and the pipelines why a revision is held back. */
        EXPLAIN,
        /** Tell the pooler which study the analysis belongs to. */
        ASSIGN,
        /** Tell everyone that the analysis is deleted. */
        RETRACT,
        FIT,
        /** Publish a revision's draw batches, once the fit is stored. */
        PUBLISH,
        /** Fit some of the bootstrap's samples and publish their draw batches, once the fit is stored. */
        RESAMPLE
    }

    static void add(Sql sql, String fitId, Kind kind, int revision, boolean bulk) {
        add(sql, fitId, kind, revision, 1, bulk);
    }

    /** Unless it is owed already. */
    static void add(Sql sql, String fitId, Kind kind, int revision, int chunks, boolean bulk) {
        sql.update(
                "INSERT INTO tasks (fit_id, kind, revision, chunk, chunks_after, bulk) VALUES (?, ?, ?, 0, ?, ?) ON CONFLICT DO NOTHING",
                fitId,
                kind.key(),
                revision,
                chunks - 1,
                bulk);
    }

    /** One submitter's many fits go behind the first of everybody else's. */
    static void addFit(Sql sql, String fitId, long weight, String submitter) {
        sql.update(
                "INSERT INTO tasks (fit_id, kind, revision, chunk, bulk, weight, submitter, turn) VALUES (?, 'fit', 1, 0, ?, ?, ?, ?)",
                fitId,
                WorkSize.bulkFit(weight),
                weight,
                submitter,
                (int) sql.number("SELECT COUNT(*) FROM tasks WHERE kind = 'fit' AND submitter = ?", submitter));
    }

    public String key() {
        return fitId + "/" + kind.key() + "/" + revision + "/" + chunk;
    }
}
