package org.countwise.fit.store;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.countwise.shared.compat.Release;
import org.countwise.shared.compat.Requirement;
import org.countwise.support.bus.Replicas;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;

/**
 * Holds back the jobs of a revision that some replica would misread, until every replica knows the release that it needs. A held job has a lease that
 * never ends, which a replica of any release respects.
 */
@Singleton
public class HeldWork {
    private final Database database;
    private final Replicas replicas;

    HeldWork(FitDatabase schema, Replicas replicas) {
        database = schema.database;
        this.replicas = replicas;
    }

    /** Holds a revision's jobs if some replica is too old for them. Call it in the transaction that adds the jobs, after adding them. */
    void holdIfNeeded(Sql sql, String id, int revision, Requirement requirement) {
        if (replicas.obstacle(requirement.release()).isPresent()) {
            sql.update(
                    "UPDATE tasks SET needs = ?, leased_until = TIMESTAMP WITH TIME ZONE '9999-01-01 00:00:00+00' WHERE fit_id = ? AND revision = ?"
                            + " AND kind IN ('announce', 'fit', 'publish', 'resample') AND leased_until IS NULL",
                    requirement.release().toString(),
                    id,
                    revision);
            sql.update("UPDATE fits SET waits_for = ? WHERE id = ?", requirement.reason(), id);
            Job.add(sql, id, Job.Kind.EXPLAIN, revision, false);
        }
    }

    /** Frees the jobs whose release every replica now knows. Returns whether there were any. */
    public boolean release() {
        List<String> known = database
                .transaction(sql ->
                        sql.list("SELECT DISTINCT needs FROM tasks WHERE needs IS NOT NULL", row -> row.getString(1)))
                .stream()
                .filter(release -> replicas.obstacle(Release.parse(release)).isEmpty())
                .toList();
        known.forEach(release -> database.write(
                sql -> sql.update("UPDATE tasks SET needs = NULL, leased_until = NULL WHERE needs = ?", release)));
        return !known.isEmpty();
    }

    /** Returns why some of an analysis's work is held, or empty when none is. Every replica gives the same reason. */
    public Optional<String> reason(String id) {
        return database.transaction(sql -> sql.one(
                "SELECT waits_for FROM fits WHERE id = ? AND EXISTS (SELECT 1 FROM tasks WHERE fit_id = fits.id AND needs IS NOT NULL)",
                row -> row.getString(1),
                id));
    }

    /** Appends to a reason the obstacle that currently keeps this release's work from starting, if there is one. */
    String explained(String reason, String release) {
        return reason
                + replicas.obstacle(Release.parse(release))
                        .map(obstacle -> " " + obstacle)
                        .orElse("");
    }
}
