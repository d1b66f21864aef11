package org.countwise.support.audit;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.shared.event.AuditEntry;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/**
 * Part of the audit trail, oldest first, with any sign that it has been altered.
 *
 * @param intact true when there is no such sign
 * @param signed true when every entry has been checked against a key. Otherwise somebody who rewrote a whole chain would not be noticed.
 */
public record CheckedTrail(List<AuditEntry> audit, boolean intact, boolean signed, List<String> problems) {

    /** An entry, and what the database has of the one before it. */
    private record Linked(AuditEntry entry, boolean previousExists, boolean previousSigned) {}

    private record Head(
            String source,
            @Nullable String digest,
            @Nullable String signature,
            boolean exists) {}

    public static CheckedTrail ofAnalysis(AuditLog log, String id) {
        return of(log, Set.of(id), "analysis_id = ?", id);
    }

    /** Every entry of one day in UTC. */
    public static CheckedTrail ofDay(AuditLog log, LocalDate day) {
        OffsetDateTime start = day.atStartOfDay().atOffset(ZoneOffset.UTC);
        return of(log, Set.of(), "recorded_at >= ? AND recorded_at < ?", start, start.plusDays(1));
    }

    private static CheckedTrail of(AuditLog log, Set<String> named, String condition, Object... values) {
        return log.database.snapshot(sql -> {
            List<Linked> rows = sql.list(
                    "SELECT " + AuditLog.COLUMNS
                            + ", (SELECT COALESCE(signature, '') FROM trail p WHERE p.digest = t.previous) FROM trail t WHERE "
                            + condition + " ORDER BY recorded_at, digest",
                    row -> new Linked(
                            AuditLog.entry(row),
                            row.getString(13) != null,
                            !Objects.toString(row.getString(13), "").isEmpty()),
                    values);
            List<AuditEntry> entries = rows.stream().map(Linked::entry).toList();
            List<String> problems = new ArrayList<>();
            rows.forEach(row -> check(row, log.keys)
                    .ifPresent(problem -> problems.add("The entry " + row.entry.digest() + " " + problem)));
            Map<String, List<AuditEntry>> byAnalysis = entries.stream()
                    .collect(Collectors.groupingBy(AuditEntry::analysisId, TreeMap::new, Collectors.toList()));
            named.forEach(id -> byAnalysis.putIfAbsent(id, List.of()));
            byAnalysis.forEach((id, own) -> checkEnds(sql, id, own, log.keys, problems));
            return new CheckedTrail(
                    entries,
                    problems.isEmpty(),
                    !log.keys.keys().isEmpty() && entries.stream().allMatch(entry -> entry.signature() != null),
                    problems);
        });
    }

    private static Optional<String> check(Linked row, AuditKeys keys) {
        AuditEntry entry = row.entry;
        if (!entry.digest().equals(entry.trueDigest())) {
            return Optional.of("has been changed.");
        }
        if (entry.signature() == null ? row.previousSigned : !keys.accepts(entry.digest(), entry.signature())) {
            return Optional.of("is not signed with any of the keys.");
        }
        return Optional.of("follows one that is missing.")
                .filter(text -> entry.previous() != null && !row.previousExists);
    }

    private static void checkEnds(Sql sql, String id, List<AuditEntry> entries, AuditKeys keys, List<String> problems) {
        List<Head> heads = sql.list(
                "SELECT source, digest, signature, EXISTS (SELECT 1 FROM trail WHERE digest = h.digest) FROM trail_heads h WHERE analysis_id = ?",
                row -> new Head(row.getString(1), row.getString(2), row.getString(3), row.getBoolean(4)),
                id);
        Stream.concat(heads.stream().map(Head::source), entries.stream().map(AuditEntry::source))
                .distinct()
                .forEach(source -> {
                    List<AuditEntry> own = entries.stream()
                            .filter(entry -> entry.source().equals(source))
                            .toList();
                    Head head = heads.stream()
                            .filter(one -> one.source.equals(source))
                            .findFirst()
                            .orElse(new Head(source, null, null, false));
                    boolean sound = head.digest == null
                            ? own.isEmpty()
                            : head.exists
                                    && (head.signature == null
                                            ? keys.keys().isEmpty()
                                                    || own.stream().allMatch(entry -> entry.signature() == null)
                                            : keys.accepts(AuditLog.asHead(head.digest), head.signature));
                    if (!sound) {
                        problems.add("The last entries from " + source + (id.isEmpty() ? "" : " on " + id)
                                + " are missing, or their record has been changed.");
                    }
                });
    }
}
