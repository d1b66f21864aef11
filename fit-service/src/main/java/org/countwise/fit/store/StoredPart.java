package org.countwise.fit.store;

import java.util.List;
import java.util.Optional;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.Format;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Json;
import org.countwise.support.store.Sql;

/** A kind of stored JSON body. Each is numbered from 1, and never changes once it is written. */
public record StoredPart<T>(String kind, Class<T> type) {
    public static final StoredPart<Submission> SUBMISSION = new StoredPart<>("submission", Submission.class);
    /** Numbered by revision. */
    public static final StoredPart<RuleSet> RULES = new StoredPart<>("rules", RuleSet.class);

    /** Numbered by revision. One that release 1.0.0 stored has none. */
    public static final StoredPart<Format> FORMAT = new StoredPart<>("format", Format.class);

    public static final StoredPart<FitSummary> SUMMARY = new StoredPart<>("summary", FitSummary.class);
    public static final StoredPart<TracePart> TRACE = new StoredPart<>("trace", TracePart.class);
    /** Numbered by imputation. */
    public static final StoredPart<Draw> DRAW = new StoredPart<>("draw", Draw.class);

    void put(Sql sql, String id, int number, T value) {
        put(sql, id, number, value, Format.ORIGINAL);
    }

    /** What release 1.0.0 would misread is stored where it does not look. */
    void put(Sql sql, String id, int number, T value, Format format) {
        sql.update(
                "INSERT INTO parts (fit_id, kind, part, body) VALUES (?, ?, ?, ?)",
                id,
                format == Format.SECOND ? hidden() : kind,
                number,
                Json.bytes(value));
    }

    void hide(Sql sql, String id) {
        sql.update("UPDATE parts SET kind = ? WHERE fit_id = ? AND kind = ?", hidden(), id, kind);
    }

    private String hidden() {
        return kind + "2";
    }

    Optional<T> get(Sql sql, String id, int number) {
        return sql.one(
                "SELECT body FROM parts WHERE fit_id = ? AND kind IN (?, ?) AND part = ?",
                Sql.json(type),
                id,
                kind,
                hidden(),
                number);
    }

    List<T> all(Sql sql, String id) {
        return between(sql, id, 1, Integer.MAX_VALUE);
    }

    List<T> between(Sql sql, String id, int first, int last) {
        return sql.list(
                "SELECT body FROM parts WHERE fit_id = ? AND kind IN (?, ?) AND part BETWEEN ? AND ? ORDER BY part",
                Sql.json(type),
                id,
                kind,
                hidden(),
                first,
                last);
    }
}
