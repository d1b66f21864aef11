package org.countwise.fit.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.text.Sha256;
import org.countwise.support.AnalysisIds;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.AuditAction;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.CheckedTrail;
import org.countwise.support.audit.Deed;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.countwise.support.trace.TraceContext;

/** The fit service's side of the audit trail: it records each change to an analysis, and reads the whole trail. */
@Singleton
public class FitTrail {
    private static final Set<AuditAction> CHANGES = EnumSet.range(AuditAction.SUBMITTED, AuditAction.POSTED);

    /** A stop waits for the erasure of what was deleted this recently. */
    private static final Duration RECENT = Duration.ofMinutes(1);

    private record Earlier(long entry, Deed deed, int revision, Instant at) {}

    private final Database database;
    private final AuditLog log;

    FitTrail(FitDatabase schema) {
        database = schema.database;
        log = schema.trail();
    }

    /** Records a change in its own transaction, once its jobs have been added. Those jobs join the actor's trace. */
    void record(Sql sql, Deed deed) {
        note(sql, deed);
        log.append(sql, deed);
    }

    /**
     * The same for a change that a record on a topic asks for. After a restore, such a record is read again, and the trail already says who
     * first did it, under one of the actions {@code same}.
     */
    void recordUnless(Sql sql, Deed deed, AuditAction... same) {
        note(sql, deed);
        if (Arrays.stream(same)
                .allMatch(action -> sql.number(
                                "SELECT COUNT(*) FROM trail WHERE analysis_id = ? AND action = ?",
                                deed.analysisId(),
                                action.key())
                        == 0)) {
            log.append(sql, deed);
        }
    }

    /** Records the refusal of a request from Kafka, once however often it is read. */
    void recordRefusal(Sql sql, FitStore.Request request) {
        log.appendOnce(
                sql,
                new Deed(
                        AnalysisIds.valid(request.id()) ? request.id() : "",
                        request.actor(),
                        AuditAction.REFUSED,
                        "request "
                                + Sha256.of((request.id()
                                                        + request.hash()
                                                        + request.actor().name())
                                                .getBytes(UTF_8))
                                        .substring(0, 16)));
    }

    /** Lists a change in the table by which analyses expire. */
    void note(Sql sql, Deed deed) {
        sql.update(
                "INSERT INTO audit (fit_id, actor, action, revision, subject, on_trail) SELECT id, ?, ?, revision, ?, TRUE FROM fits WHERE id = ?",
                AuditLog.shortened(deed.actor().name()),
                deed.action().key(),
                deed.subject(),
                deed.analysisId());
        sql.update(
                "UPDATE tasks SET trace = ? WHERE fit_id = ? AND trace IS NULL",
                deed.actor().trace().text(),
                deed.analysisId());
    }

    /** Puts on the trail the changes that an earlier release recorded, before the upgrade or beside this release. */
    public void adoptEarlier() {
        List<Earlier> rows;
        do {
            rows = database.transaction(sql -> sql.list(
                    "SELECT entry, fit_id, actor, action, subject, revision, recorded_at FROM audit WHERE on_trail = FALSE ORDER BY entry LIMIT 200",
                    row -> new Earlier(
                            row.getLong(1),
                            new Deed(
                                    row.getString(2),
                                    new Actor(
                                            row.getString(3),
                                            !row.getString(3).matches("kafka(:.*)?|local|anonymous"),
                                            TraceContext.NONE),
                                    AuditAction.valueOf(row.getString(4).toUpperCase(Locale.ROOT)),
                                    row.getString(5)),
                            row.getInt(6),
                            Instant.parse(Sql.instant(row, 7)))));
            rows.forEach(this::adopt);
        } while (!rows.isEmpty());
    }

    private void adopt(Earlier row) {
        database.transaction(sql -> {
            if (sql.update("UPDATE audit SET on_trail = TRUE WHERE entry = ? AND NOT on_trail", row.entry) == 1) {
                log.adopt(sql, row.deed, row.revision, row.at);
            }
            return true;
        });
    }

    public void receive(AuditEntry entry) {
        log.receive(entry);
    }

    /** Returns an analysis's trail, even after its deletion, or empty when there never was such an analysis. */
    public Optional<CheckedTrail> of(String id) {
        adoptEarlier();
        CheckedTrail trail = CheckedTrail.ofAnalysis(log, id);
        if (!trail.audit().isEmpty()) {
            return Optional.of(trail);
        }
        return log.known(id)
                .map(known -> new CheckedTrail(
                        List.of(), false, false, List.of("The whole trail of " + id + " is missing.")));
    }

    public CheckedTrail of(LocalDate day) {
        adoptEarlier();
        return CheckedTrail.ofDay(log, day);
    }

    /** The entries that changed an analysis, and the refusal of its own request. */
    List<AuditEntry> changes(String id) {
        Set<String> keys = CHANGES.stream().map(AuditAction::key).collect(Collectors.toSet());
        return of(id).stream()
                .flatMap(trail -> trail.audit().stream())
                .filter(entry -> keys.contains(entry.action())
                        || (entry.action().equals(AuditAction.REFUSED.key())
                                && entry.previous() == null
                                && entry.revision() == 0))
                .toList();
    }

    /** The deleted analyses whose erasure from a place is not yet on the trail. */
    public List<String> awaitingErasureFrom(String place) {
        return database.transaction(sql -> sql.list(
                "SELECT id FROM fits f WHERE state = 'deleted' AND NOT simulation"
                        + " AND NOT EXISTS (SELECT 1 FROM trail WHERE analysis_id = f.id AND action = 'erased' AND subject LIKE ?)",
                row -> row.getString(1),
                place + "%"));
    }

    /** True when an analysis has just been deleted, and its erasure from one of these places is not yet on the trail. */
    public boolean isErasing(List<String> places) {
        List<String> recent = database.transaction(sql -> sql.list(
                "SELECT fit_id FROM audit WHERE action IN ('deleted', 'expired') AND recorded_at > ?",
                row -> row.getString(1),
                Instant.now().minus(RECENT).atOffset(ZoneOffset.UTC)));
        return !recent.isEmpty()
                && places.stream().anyMatch(place -> !Collections.disjoint(recent, awaitingErasureFrom(place)));
    }

    public void recordErasure(String id, String place) {
        database.write(sql -> {
            log.appendOnce(sql, new Deed(id, Actor.service(log.source()), AuditAction.ERASED, place));
            return true;
        });
    }
}
