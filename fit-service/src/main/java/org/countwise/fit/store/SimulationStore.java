package org.countwise.fit.store;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.countwise.engine.study.Outcome;
import org.countwise.engine.study.Outcomes;
import org.countwise.engine.study.StudyFiles;
import org.countwise.engine.study.StudyRequest;
import org.countwise.shared.event.Status;
import org.countwise.shared.text.Product;
import org.countwise.support.audit.AuditAction;
import org.countwise.support.audit.Deed;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/** Stores simulation studies: each one's request, its rounds, its finished trials and its files. */
@Singleton
public class SimulationStore {

    /** A request, and the release that read it. Trials of different releases have other random draws, and are never mixed. */
    public record Accepted(String release, StudyRequest request) {}

    /** A search plans more trials as it goes, so {@code trials} can grow. */
    public record Counts(int finished, int trials) {}

    /** A study as the routes show it. */
    public record Entry(
            String id,
            @Nullable String title,
            String state,
            String created,
            @Nullable String cause,
            @Nullable String study,
            Counts progress) {}

    public record Listing(List<Entry> simulations, long total, int offset, int limit) {}

    private static final String STANDING = " FROM fits WHERE simulation AND state <> 'deleted'";
    private static final String ENTRIES =
            "SELECT id, title, state, created_at, cause, study, trials_done, trials_planned" + STANDING;

    /** How many trials are read from the database at a time. */
    private static final int PAGE = 1000;

    private final Database database;

    private final FitTrail trail;

    SimulationStore(FitDatabase schema, FitTrail trail) {
        this.trail = trail;
        database = schema.database;
    }

    /** Stores a study with its first round. If an earlier request has the same idempotency key, it stores nothing and returns that one. */
    public Optional<FitStore.Earlier> accept(
            FitStore.Request request, StudyRequest asked, @Nullable String title, SimulationRound first) {
        return database.write(sql -> {
            Optional<FitStore.Earlier> earlier = FitStore.earlier(sql, request);
            if (earlier.isEmpty()) {
                FitStore.insert(sql, request, Status.State.QUEUED, 1, title, null);
                sql.update("UPDATE fits SET simulation = TRUE WHERE id = ?", request.id());
                StoredPart.SIMULATION.put(sql, request.id(), 1, new Accepted(Product.VERSION, asked));
                begin(sql, request.id(), 1, first);
                trail.record(sql, new Deed(request.id(), request.actor(), AuditAction.SUBMITTED, request.study()));
            }
            return earlier;
        });
    }

    private static void begin(Sql sql, String id, int number, SimulationRound round) {
        StoredPart.ROUND.put(sql, id, number, round);
        sql.update("UPDATE fits SET trials_planned = ? WHERE id = ?", round.end(), id);
        Job.add(sql, id, Job.Kind.SIMULATE, number, round.chunks(), true);
    }

    /** Makes a change under the study's lock, unless the study has ended. */
    private void whileUnfinished(String id, Consumer<Sql> change) {
        database.write(sql -> {
            FitStore.lock(sql, id)
                    .filter(state -> state == Status.State.QUEUED || state == Status.State.RUNNING)
                    .ifPresent(state -> change.accept(sql));
            return true;
        });
    }

    /** Stores one chunk's trials, unless another replica has. The last of a round queues the job that follows it. */
    public void add(Job job, List<Outcome> chunk) {
        String id = job.fitId();
        int part = chunk.get(0).trial() + 1;
        whileUnfinished(id, sql -> {
            if (StoredPart.OUTCOMES.get(sql, id, part).isEmpty()) {
                StoredPart.OUTCOMES.put(sql, id, part, chunk.toArray(Outcome[]::new));
                sql.update(
                        "UPDATE fits SET state = 'running', trials_done = trials_done + ? WHERE id = ?",
                        chunk.size(),
                        id);
                if (sql.number("SELECT trials_planned - trials_done FROM fits WHERE id = ?", id) == 0) {
                    Job.add(sql, id, Job.Kind.CONCLUDE, job.revision(), true);
                    job.passTrace(sql);
                }
            }
        });
    }

    /** The first so many trials, which must all have finished. */
    public Outcomes outcomes(String id, int trials) {
        return action -> {
            int next = 0;
            while (next < trials) {
                int first = next;
                List<Outcome[]> chunks = database.transaction(
                        sql -> StoredPart.OUTCOMES.between(sql, id, first + 1, Math.min(trials, first + PAGE)));
                if (chunks.isEmpty()) {
                    throw new CancellationException("the study is deleted");
                }
                chunks.stream().flatMap(Arrays::stream).forEach(action);
                next += chunks.stream().mapToInt(chunk -> chunk.length).sum();
            }
        };
    }

    /** Starts the round after a job's own, unless another replica has. */
    public void beginNext(Job job, SimulationRound round) {
        whileUnfinished(job.fitId(), sql -> {
            if (StoredPart.ROUND.get(sql, job.fitId(), job.revision() + 1).isEmpty()) {
                begin(sql, job.fitId(), job.revision() + 1, round);
                job.passTrace(sql);
            }
        });
    }

    /** Stores the files in place of the trials. */
    public void finish(String id, StudyFiles files) {
        whileUnfinished(id, sql -> {
            StoredPart.STUDY_FILES.put(sql, id, 1, files);
            end(sql, id, Status.State.DONE, null);
        });
    }

    public void fail(String id, Status failure) {
        whileUnfinished(id, sql -> {
            StoredPart.STUDY_FAILURE.put(sql, id, 1, failure);
            end(sql, id, Status.State.FAILED, failure.cause());
        });
    }

    private static void end(Sql sql, String id, Status.State state, @Nullable String cause) {
        sql.update("UPDATE fits SET state = ?, cause = ? WHERE id = ?", state.key(), cause, id);
        sql.update("DELETE FROM parts WHERE fit_id = ? AND kind = ?", id, StoredPart.OUTCOMES.kind());
        sql.update("DELETE FROM tasks WHERE fit_id = ?", id);
    }

    public long unfinished() {
        return database.transaction(
                sql -> sql.number("SELECT COUNT(*)" + STANDING + " AND state IN ('queued', 'running')"));
    }

    public Optional<Entry> entry(String id) {
        return database.transaction(sql -> sql.one(ENTRIES + " AND id = ?", SimulationStore::entry, id));
    }

    public Optional<StudyFiles> files(String id) {
        return database.transaction(sql -> StoredPart.STUDY_FILES.get(sql, id, 1));
    }

    public Optional<Status.Reason> whyFailed(String id) {
        return database.transaction(sql -> StoredPart.STUDY_FAILURE.get(sql, id, 1))
                .map(Status::reason);
    }

    /** Lists the simulations of these studies, or all when {@code studies} is null, with the newest first. */
    public Listing list(int offset, int limit, @Nullable Set<String> studies) {
        FitPage page = new FitPage(offset, limit, studies);
        return database.snapshot(sql ->
                new Listing(page.rows(sql, ENTRIES, SimulationStore::entry), page.total(sql, STANDING), offset, limit));
    }

    private static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                Sql.instant(row, 4),
                row.getString(5),
                row.getString(6),
                new Counts(row.getInt(7), row.getInt(8)));
    }
}
