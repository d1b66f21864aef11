package org.countwise.support.store;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.countwise.support.Lifecycle;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.AuditAction;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.Deed;

/**
 * Erases a deleted analysis's bytes from the database's files, where an SQL deletion alone would leave them, and says so on the audit trail.
 *
 * @param roots the table with a row for each analysis, and the columns {@code state} and {@code purged}
 * @param tables every table that holds any trial data
 */
public record Purge(Database database, AuditLog trail, String roots, List<String> tables) {
    private static final Duration EVERY = Duration.ofSeconds(1);

    /** Other work waits during a purge, so each purge is followed by a rest this many times as long as it took. */
    private static final int SHARE = 20;

    public void start(Lifecycle lifecycle) {
        AtomicLong restUntil = new AtomicLong(System.nanoTime());
        lifecycle.repeat("countwise-purge", EVERY, () -> {
            long start = System.nanoTime();
            if ((start - restUntil.get() >= 0 || lifecycle.isFinishing()) && run()) {
                restUntil.set(System.nanoTime() + (System.nanoTime() - start) * SHARE);
            }
        });
        lifecycle.finishBeforeStopping(() -> !erasable().isEmpty());
    }

    /** The deleted analyses whose rows no open snapshot, such as a backup's, can still see. A rewrite would keep the rows of the others. */
    private List<String> erasable() {
        return database.transaction(sql -> sql.list(
                "SELECT id FROM " + roots + " WHERE state = 'deleted' AND NOT purged AND "
                        + database.files().unseenCondition(),
                row -> row.getString(1)));
    }

    /** Tries to purge the deleted analyses, and returns true when there were any. */
    public boolean run() {
        List<String> ids = erasable();
        DatabaseFiles.Outcome outcome =
                ids.isEmpty() ? DatabaseFiles.Outcome.BUSY : database.files().rewrite(tables);
        if (outcome != DatabaseFiles.Outcome.BUSY) {
            String place = trail.source() + " database"
                    + (outcome == DatabaseFiles.Outcome.VACUUMED ? ", by a plain vacuum" : "");
            ids.forEach(id -> database.write(sql -> {
                if (sql.update("UPDATE " + roots + " SET purged = TRUE WHERE id = ? AND NOT purged", id) == 1) {
                    trail.appendOnce(sql, new Deed(id, Actor.service(trail.source()), AuditAction.ERASED, place));
                }
                return true;
            }));
        }
        return !ids.isEmpty();
    }
}
