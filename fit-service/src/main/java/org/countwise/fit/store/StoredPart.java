package org.countwise.fit.store;

import java.util.List;
import java.util.Optional;
import org.countwise.engine.study.Outcome;
import org.countwise.engine.study.StudyFiles;
import org.countwise.shared.compat.EventFormat;
import org.countwise.shared.compat.PartKinds;
import org.countwise.shared.compat.Release;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Json;
import org.countwise.support.store.Sql;

/** A kind of stored JSON body. Each is numbered from 1, and never changes once it is written. */
public record StoredPart<T>(String kind, Class<T> type) {
    public static final StoredPart<Submission> SUBMISSION = new StoredPart<>("submission", Submission.class);
    /** What each revision asks for, numbered by revision. */
    public static final StoredPart<RuleSet> RULES = new StoredPart<>("rules", RuleSet.class);

    /** The format of each revision's events, numbered by revision. */
    public static final StoredPart<EventFormat> FORMAT = new StoredPart<>("format", EventFormat.class);

    public static final StoredPart<FitSummary> SUMMARY = new StoredPart<>("summary", FitSummary.class);
    public static final StoredPart<TracePart> TRACE = new StoredPart<>("trace", TracePart.class);
    /** The posterior draws, numbered by imputation. */
    public static final StoredPart<Draw> DRAW = new StoredPart<>("draw", Draw.class);

    public static final StoredPart<SimulationStore.Accepted> SIMULATION =
            new StoredPart<>("simulation", SimulationStore.Accepted.class);

    public static final StoredPart<SimulationRound> ROUND = new StoredPart<>("round", SimulationRound.class);

    /** One chunk of a study's finished trials, numbered by the first of them. */
    static final StoredPart<Outcome[]> OUTCOMES = new StoredPart<>("outcomes", Outcome[].class);

    static final StoredPart<StudyFiles> STUDY_FILES = new StoredPart<>("study-files", StudyFiles.class);

    static final StoredPart<Status> STUDY_FAILURE = new StoredPart<>("study-failure", Status.class);

    void put(Sql sql, String id, int number, T value) {
        put(sql, id, number, value, Release.PREVIOUS);
    }

    /** Stores a part in a way that hides it from replicas older than the release {@code needed}. */
    void put(Sql sql, String id, int number, T value, Release needed) {
        sql.update(
                "INSERT INTO parts (fit_id, kind, part, body) VALUES (?, ?, ?, ?)",
                id,
                PartKinds.nameOf(kind, needed),
                number,
                Json.bytes(value));
    }

    Optional<T> get(Sql sql, String id, int number) {
        return between(sql, id, number, number).stream().findFirst();
    }

    List<T> all(Sql sql, String id) {
        return between(sql, id, 1, Integer.MAX_VALUE);
    }

    List<T> between(Sql sql, String id, int first, int last) {
        return sql.list(
                "SELECT body FROM parts WHERE fit_id = ? AND " + PartKinds.condition(kind)
                        + " AND part BETWEEN ? AND ? ORDER BY part",
                Sql.json(type),
                id,
                first,
                last);
    }
}
