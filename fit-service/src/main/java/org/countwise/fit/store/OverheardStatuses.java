package org.countwise.fit.store;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.shared.event.Status;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.AuditAction;
import org.countwise.support.audit.Deed;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.countwise.support.trace.TraceContext;

/**
 * Records what the status topic says. So an analysis has the same state here as in the pooling service, and every analysis that the pooling
 * service holds can be listed, deleted and expired here.
 */
@Singleton
public class OverheardStatuses {
    private static final String STRAY =
            "The fit is not in this database. It was made after the backup from which the database was restored, or a stray record bore its id.";

    /** One revision's endings, each of which overrules those before it, in whatever order they arrive. */
    private static final List<String> ENDINGS = Stream.of(Status.State.WAITING, Status.State.FAILED, Status.State.DONE)
            .map(Status.State::key)
            .toList();

    private record Heard(int revision, int endedRevision, String ending) {}

    private final Database database;
    private final FitStore store;
    private final FitTrail trail;

    OverheardStatuses(FitDatabase schema, FitStore store, FitTrail trail) {
        database = schema.database;
        this.store = store;
        this.trail = trail;
    }

    public void add(Status status) {
        Actor kafka = Actor.kafka(null, TraceContext.NONE);
        String id = status.analysisId();
        if (status.state() == Status.State.DELETED) {
            store.delete(id, false, kafka);
        } else if (status.state() != Status.State.RUNNING && status.state() != Status.State.REJECTED) {
            database.transaction(sql -> {
                if (FitStore.lock(sql, id).isEmpty() && status.state() != Status.State.QUEUED) {
                    String hash = status.inputs() == null ? "" : FitStore.hash(status.inputs());
                    FitStore.insertAnalysis(
                            sql,
                            new FitStore.Request(id, kafka, hash, null, status.study()),
                            Status.State.FAILED,
                            1,
                            null,
                            STRAY);
                    trail.recordUnless(
                            sql,
                            new Deed(id, kafka, AuditAction.FOUND, status.study()),
                            AuditAction.FOUND,
                            AuditAction.SUBMITTED,
                            AuditAction.REFUSED);
                }
                sql.one(
                                "SELECT revision, outcome_revision, COALESCE(outcome, '') FROM fits WHERE id = ? AND NOT simulation",
                                row -> new Heard(row.getInt(1), row.getInt(2), row.getString(3)),
                                id)
                        .ifPresent(before -> update(sql, status, before));
                return true;
            });
        }
    }

    private static void update(Sql sql, Status status, Heard before) {
        boolean failed = status.state() == Status.State.FAILED;
        if (!failed && status.revision() > before.revision) {
            sql.update("UPDATE fits SET overtaken = TRUE WHERE id = ?", status.analysisId());
        }
        // A dead letter's revision may be unknown or absurd. It fails whatever is unfinished.
        int revision = failed
                        && status.inputs() == null
                        && (status.revision() == Status.UNKNOWN_REVISION || status.revision() > before.revision)
                ? before.revision
                : status.revision();
        int rank = ENDINGS.indexOf(status.state().key());
        if (rank >= 0
                && (revision > before.endedRevision
                        || (revision == before.endedRevision && rank > ENDINGS.indexOf(before.ending)))) {
            sql.update(
                    "UPDATE fits SET outcome = ?, outcome_revision = ? WHERE id = ?",
                    status.state().key(),
                    revision,
                    status.analysisId());
        }
    }
}
