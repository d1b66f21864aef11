package org.countwise.support.audit;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.event.Event;
import org.countwise.shared.text.Labels;
import org.countwise.support.Lifecycle;
import org.countwise.support.Settings;
import org.countwise.support.bus.Outbox;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/**
 * Appends to one service's audit trail. An entry is stored in the transaction of the change that it describes, and goes to the audit topic
 * afterwards. The fit service also stores what it reads there, so it holds the whole trail, and gets back after a restore what its backup lacked.
 */
public final class AuditLog {
    static final String COLUMNS =
            "analysis_id, revision, recorded_at, actor, verified, action, subject, study, source, previous, digest, signature";

    private static final int LONGEST_TEXT = 500;
    private static final Duration SEND_EVERY = Duration.ofMillis(500);

    /** What a service's own table says of an analysis. */
    public record Known(int revision, @Nullable String study, String state) {}

    final Database database;
    final AuditKeys keys;
    private final String source;
    private final String roots;

    /** {@code roots} is the table with a row for each analysis. */
    public AuditLog(Database database, Settings settings, String source, String roots) {
        this.database = database;
        this.source = source;
        this.roots = roots;
        keys = new AuditKeys(settings.audit().keys().orElse(List.of()));
    }

    public String source() {
        return source;
    }

    public Optional<Known> known(String id) {
        return database.transaction(sql -> known(sql, id));
    }

    private Optional<Known> known(Sql sql, String id) {
        return sql.one(
                "SELECT revision, study, state FROM " + roots + " WHERE id = ?",
                row -> new Known(row.getInt(1), row.getString(2), row.getString(3)),
                id);
    }

    /** Appends an entry in a transaction of its own. */
    public void append(Deed deed) {
        database.write(sql -> append(sql, deed));
    }

    public AuditEntry append(Sql sql, Deed deed) {
        String previous = lock(sql, deed.analysisId(), source);
        Optional<Known> known = known(sql, deed.analysisId());
        return write(
                sql,
                deed,
                known.map(Known::revision).orElse(0),
                known.map(Known::study).orElse(null),
                Instant.now(),
                source,
                previous);
    }

    /** Appends an entry unless the trail has one of that action and subject. Use it for what a replayed record would do again. */
    public void appendOnce(Sql sql, Deed deed) {
        lock(sql, deed.analysisId(), source);
        if (sql.number(
                        "SELECT COUNT(*) FROM trail WHERE analysis_id = ? AND action = ? AND COALESCE(subject, '') = ?",
                        deed.analysisId(),
                        deed.action().key(),
                        shortened(Objects.requireNonNullElse(deed.subject(), "")))
                == 0) {
            append(sql, deed);
        }
    }

    /** Appends what an earlier release recorded, with its own time, on a chain of its own. */
    public void adopt(Sql sql, Deed deed, int revision, Instant at) {
        String earlier = "earlier-release";
        String previous = lock(sql, deed.analysisId(), earlier);
        write(
                sql,
                deed,
                revision,
                known(sql, deed.analysisId()).map(Known::study).orElse(null),
                at,
                earlier,
                previous);
    }

    private AuditEntry write(
            Sql sql,
            Deed deed,
            int revision,
            @Nullable String study,
            Instant at,
            String chain,
            @Nullable String previous) {
        AuditEntry entry = new AuditEntry(
                        deed.analysisId(),
                        revision,
                        at.truncatedTo(ChronoUnit.MICROS).toString(),
                        shortened(deed.actor().name()),
                        deed.actor().verified(),
                        deed.action().key(),
                        deed.subject() == null ? null : shortened(deed.subject()),
                        study,
                        chain,
                        previous,
                        "",
                        null)
                .sealed(keys::sign);
        if (insert(sql, entry)) {
            sql.update("INSERT INTO trail_unsent (digest) VALUES (?)", entry.digest());
        }
        moveHead(sql, entry);
        return entry;
    }

    /** Cuts a user's text to a length that fits, and makes it one line. */
    public static String shortened(String text) {
        return Labels.printable(text.codePoints()
                .limit(LONGEST_TEXT)
                .map(point -> Character.getType(point) == Character.SURROGATE ? '?' : point)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString());
    }

    /** Stores an entry from the audit topic, unless it is here already. One that is not sound is refused. */
    public void receive(AuditEntry entry) {
        String signature = entry.signature();
        if (!entry.digest().equals(entry.trueDigest())
                || (signature != null && !keys.accepts(entry.digest(), signature))) {
            throw new IllegalArgumentException(
                    "the audit entry does not match its digest, or is signed with an unknown key");
        }
        if (database.transaction(sql -> sql.number("SELECT COUNT(*) FROM trail WHERE digest = ?", entry.digest()))
                == 0) {
            database.write(sql -> {
                lock(sql, entry.analysisId(), entry.source());
                return insert(sql, entry) && moveHead(sql, entry);
            });
        }
    }

    /** Locks a chain, and returns the digest of its last entry. */
    private static @Nullable String lock(Sql sql, String id, String chain) {
        sql.update("INSERT INTO trail_heads (analysis_id, source) VALUES (?, ?) ON CONFLICT DO NOTHING", id, chain);
        return sql.one(
                        "SELECT COALESCE(digest, '') FROM trail_heads WHERE analysis_id = ? AND source = ? FOR UPDATE",
                        row -> row.getString(1),
                        id,
                        chain)
                .filter(digest -> !digest.isEmpty())
                .orElse(null);
    }

    private static boolean insert(Sql sql, AuditEntry entry) {
        return sql.update(
                        "INSERT INTO trail (" + COLUMNS
                                + ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                        entry.analysisId(),
                        entry.revision(),
                        Instant.parse(entry.at()).atOffset(ZoneOffset.UTC),
                        entry.actor(),
                        entry.verified(),
                        entry.action(),
                        entry.subject(),
                        entry.study(),
                        entry.source(),
                        entry.previous(),
                        entry.digest(),
                        entry.signature())
                == 1;
    }

    /** A head's signature is not its entry's, so an earlier entry cannot be passed off as the last. */
    private boolean moveHead(Sql sql, AuditEntry entry) {
        return sql.update(
                        "UPDATE trail_heads SET digest = ?, signature = ? WHERE analysis_id = ? AND source = ?",
                        entry.digest(),
                        keys.sign(asHead(entry.digest())).orElse(null),
                        entry.analysisId(),
                        entry.source())
                == 1;
    }

    static String asHead(String digest) {
        return "last " + digest;
    }

    static AuditEntry entry(ResultSet row) throws SQLException {
        return new AuditEntry(
                row.getString(1),
                row.getInt(2),
                Sql.instant(row, 3),
                row.getString(4),
                row.getBoolean(5),
                row.getString(6),
                row.getString(7),
                row.getString(8),
                row.getString(9),
                row.getString(10),
                row.getString(11),
                row.getString(12));
    }

    public void startSending(Lifecycle lifecycle, Outbox outbox) {
        lifecycle.repeat("countwise-audit-" + source, SEND_EVERY, () -> send(outbox));
    }

    /** Publishes the entries that the topic may lack, oldest first. Two replicas may both send one. */
    public void send(Outbox outbox) {
        List<AuditEntry> unsent = database.transaction(sql -> sql.list(
                "SELECT " + COLUMNS
                        + " FROM trail WHERE digest IN (SELECT digest FROM trail_unsent) ORDER BY recorded_at LIMIT 1000",
                AuditLog::entry));
        if (!unsent.isEmpty()) {
            outbox.publish(unsent.toArray(Event[]::new));
            database.transaction(sql -> sql.batch(
                    "DELETE FROM trail_unsent WHERE digest = ?", unsent, entry -> new Object[] {entry.digest()}));
        }
    }
}
