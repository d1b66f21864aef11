package org.countwise.fit.store;

import java.util.stream.IntStream;
import org.countwise.shared.plan.Keyed;
import org.countwise.support.store.Sql;

/**
 * Work that is owed. It stays in the database until its events are on the broker.
 *
 * @param chunk from 0, of a job that is cut up
 * @param attempts how often it has been taken up, this time included
 */
public record Job(String fitId, Kind kind, int revision, int chunk, boolean bulk, int attempts) {
    public enum Kind implements Keyed {
        /** Tell the pooler what a revision asks for. */
        ANNOUNCE,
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

    static void add(Sql sql, String fitId, Kind kind, int revision, int chunks, boolean bulk) {
        sql.batch(
                "INSERT INTO tasks (fit_id, kind, revision, chunk, bulk) VALUES (?, ?, ?, ?, ?)",
                IntStream.range(0, chunks).boxed().toList(),
                chunk -> new Object[] {fitId, kind.key(), revision, chunk, bulk});
    }

    public String key() {
        return fitId + "/" + kind.key() + "/" + revision + "/" + chunk;
    }
}
