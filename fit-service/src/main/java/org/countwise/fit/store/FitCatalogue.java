package org.countwise.fit.store;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.countwise.fit.FitSettings;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.SamplerRun;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Default;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/** Reads the stored fits in the form that the HTTP routes show. */
@Singleton
public class FitCatalogue {
    /** {@code state} is that of the whole analysis, as its results have it. {@code fitState} is that of the sampling alone. */
    public record Entry(
            String id,
            @Nullable String title,
            String state,
            String fitState,
            int revision,
            String created,
            @Nullable String cause,
            @Nullable String study,
            @Nullable String expires,
            @Nullable String waitsFor,
            @Default("false") boolean stopped) {}

    /** One fit. The diagnostics are null until it is done. */
    public record Detail(
            @JsonUnwrapped Entry entry,
            @Nullable Plan plan,
            List<RuleSet> revisions,
            @Nullable SamplerRun sampler,
            @Nullable List<ParameterSummary> posterior,
            List<String> warnings,
            List<AuditEntry> audit) {}

    /** One page of fits, with the newest first. */
    public record Listing(List<Entry> fits, long total, int offset, int limit) {}

    private static final String STANDING = " FROM fits WHERE NOT simulation AND state <> 'deleted'";
    private static final String ENTRIES =
            "SELECT id, title, state, revision, created_at, cause, study, (SELECT MAX(recorded_at) FROM audit WHERE fit_id = fits.id),"
                    + " waits_for, (SELECT MAX(needs) FROM tasks WHERE fit_id = fits.id),"
                    + " (SELECT action FROM audit WHERE fit_id = fits.id AND action IN ('stopped', 'repeated') ORDER BY entry DESC LIMIT 1), outcome, outcome_revision"
                    + STANDING;

    private final Database database;

    private final Optional<Duration> expiry;

    private final HeldWork held;

    private final FitTrail trail;

    FitCatalogue(FitDatabase schema, FitSettings settings, HeldWork held, FitTrail trail) {
        this.trail = trail;
        this.held = held;
        expiry = settings.expiry();
        database = schema.database;
    }

    private Entry entry(ResultSet row) throws SQLException {
        OffsetDateTime touched = row.getObject(8, OffsetDateTime.class);
        String fitState = row.getString(3);
        boolean ended = row.getInt(13) >= row.getInt(4);
        return new Entry(
                row.getString(1),
                row.getString(2),
                ended
                        ? Objects.requireNonNullElse(row.getString(12), fitState)
                        : fitState.equals("done") ? "running" : fitState,
                row.getString(3),
                row.getInt(4),
                Sql.instant(row, 5),
                row.getString(6),
                row.getString(7),
                expiry.map(age -> touched.toInstant().plus(age).toString()).orElse(null),
                row.getString(10) == null ? null : held.explained(row.getString(9), row.getString(10)),
                "stopped".equals(row.getString(11)));
    }

    /** Lists the fits of these studies, or all fits when {@code studies} is null. */
    public Listing list(int offset, int limit, @Nullable Set<String> studies) {
        FitPage page = new FitPage(offset, limit, studies);
        return database.snapshot(
                sql -> new Listing(page.rows(sql, ENTRIES, this::entry), page.total(sql, STANDING), offset, limit));
    }

    public Optional<Detail> detail(String id) {
        List<AuditEntry> changes = trail.changes(id);
        return database.snapshot(sql -> sql.one(ENTRIES + " AND id = ?", this::entry, id)
                .map(entry -> {
                    List<RuleSet> revisions =
                            List.copyOf(RuleSet.standing(RuleSet.numbered(StoredPart.RULES.all(sql, id)))
                                    .values());
                    FitSummary fit = StoredPart.SUMMARY.get(sql, id, 1).orElse(null);
                    if (fit != null) {
                        return new Detail(
                                entry, fit.plan(), revisions, fit.sampler(), fit.posterior(), fit.warnings(), changes);
                    }
                    Optional<Submission> submission = StoredPart.SUBMISSION.get(sql, id, 1);
                    return new Detail(
                            entry,
                            submission.map(Submission::plan).orElse(null),
                            revisions,
                            null,
                            null,
                            submission.map(Submission::warnings).orElse(List.of()),
                            changes);
                }));
    }
}
