package org.countwise.support.store;

import java.time.Duration;
import java.util.List;
import org.countwise.support.Lifecycle;

/**
 * Gets a deleted analysis's bytes out of the database's files, where a deletion alone leaves them.
 *
 * @param roots the table with a row for each analysis, and the columns {@code state} and {@code purged}
 * @param tables all that hold anything of a trial
 */
public record Purge(Database database, String roots, List<String> tables) {
    private static final Duration EVERY = Duration.ofSeconds(2);

    /** Others wait while the files are written, so that is done for at most one part in so many of the time. */
    private static final int SHARE = 20;

    public void start(Lifecycle lifecycle) {
        lifecycle.repeat("countwise-purge", EVERY, () -> {
            long start = System.nanoTime();
            if (run()) {
                lifecycle.pause(Duration.ofNanos(System.nanoTime() - start).multipliedBy(SHARE));
            }
        });
    }

    /** Returns whether there was anything to do. */
    public boolean run() {
        List<String> ids = database.transaction(sql -> sql.list(
                "SELECT id FROM " + roots + " WHERE state = 'deleted' AND NOT purged", row -> row.getString(1)));
        if (ids.isEmpty()) {
            return false;
        }
        database.rewrite(tables);
        database.transaction(
                sql -> sql.batch("UPDATE " + roots + " SET purged = TRUE WHERE id = ?", ids, id -> new Object[] {id}));
        return true;
    }
}
