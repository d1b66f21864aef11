package org.countwise.support.store;

import java.time.Duration;
import java.util.List;
import org.countwise.support.Lifecycle;

/**
 * Erases a deleted analysis's bytes from the database's files, where an SQL deletion alone would leave them.
 *
 * @param roots the table with a row for each analysis, and the columns {@code state} and {@code purged}
 * @param tables every table that holds any trial data
 */
public record Purge(Database database, String roots, List<String> tables) {
    private static final Duration EVERY = Duration.ofSeconds(2);

    /** Other work waits during a purge, so each purge is followed by a pause this many times as long as it took. */
    private static final int SHARE = 20;

    public void start(Lifecycle lifecycle) {
        lifecycle.repeat("countwise-purge", EVERY, () -> {
            long start = System.nanoTime();
            if (run()) {
                lifecycle.pause(Duration.ofNanos(System.nanoTime() - start).multipliedBy(SHARE));
            }
        });
    }

    /** Purges the deleted analyses, and returns true when there were any. */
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
