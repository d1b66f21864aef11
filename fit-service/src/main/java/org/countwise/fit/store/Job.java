package org.countwise.fit.store;

import org.countwise.shared.plan.Keyed;
import org.countwise.support.store.Sql;

/**
 * Work that is owed. It stays in the database until its events are on the broker.
 *
 * @param attempts how often it has been taken up, this time included
 */
public record Job(String fitId, Kind kind, int revision, boolean bulk, int attempts) {
    public enum Kind implements Keyed {
        /** Tell the pooler what a revision asks for. */
        ANNOUNCE,
        /** Tell everyone that the analysis is deleted. */
        RETRACT,
        FIT,
        /** Publish a revision's draw batches, once the fit is stored. */
        PUBLISH
    }

    static void add(Sql sql, String fitId, Kind kind, int revision, boolean bulk) {
        sql.update(
                "INSERT INTO jobs (fit_id, kind, revision, bulk) VALUES (?, ?, ?, ?)",
                fitId,
                kind.key(),
                revision,
                bulk);
    }

    public String key() {
        return fitId + "/" + kind.key() + "/" + revision;
    }
}
