package org.countwise.fit.store;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.countwise.shared.compat.EventFormat;
import org.countwise.shared.compat.Requirement;
import org.countwise.shared.event.Status;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.AuditAction;
import org.countwise.support.audit.Deed;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;

/** Stores the revisions of an analysis. The first is the plan's own, and each later one adds or removes rules, grids or estimands. */
@Singleton
public class Revisions {
    private final Database database;
    private final HeldWork held;

    private final FitTrail trail;

    Revisions(FitDatabase schema, HeldWork held, FitTrail trail) {
        this.trail = trail;
        database = schema.database;
        this.held = held;
    }

    /** Adds a revision with what {@code choose} picks, given the submission and the revisions so far. When it picks nothing, nothing changes. Returns the latest revision. */
    public int extend(String id, Actor actor, BiFunction<Submission, List<RuleSet>, RuleSet> choose) {
        return database.write(sql -> {
            Submission submission = lockFitted(sql, id);
            List<RuleSet> revisions = new ArrayList<>(all(sql, id));
            RuleSet fresh = choose.apply(submission, revisions);
            if (fresh.asksNothing() && fresh.removed().isEmpty()) {
                return revisions.size();
            }
            if (sql.number("SELECT COUNT(*) FROM fits WHERE id = ? AND overtaken", id) > 0) {
                throw new HttpProblem(
                        409,
                        "Rules were added to this analysis after the backup from which it was restored, so it can take no more. Submit the trial again.");
            }
            Limit.REVISIONS.check(fresh.removed().isEmpty() ? revisions.size() : 0, "rules", "There would be");
            revisions.add(fresh);
            int revision = revisions.size();
            sql.update("UPDATE fits SET revision = ? WHERE id = ?", revision, id);
            add(sql, id, submission, revisions);
            trail.record(
                    sql,
                    fresh.removed().isEmpty()
                            ? new Deed(id, actor, AuditAction.EXTENDED, null)
                            : new Deed(
                                    id,
                                    actor,
                                    AuditAction.REMOVED,
                                    fresh.removed().get(0)));
            if (!fresh.removed().isEmpty()) {
                cancel(sql, id, submission.workload(revisions));
            }
            return revision;
        });
    }

    /** Returns all of an analysis's revisions, or answers 503 when one of them can only be read by a newer release. */
    private static List<RuleSet> all(Sql sql, String id) {
        List<RuleSet> revisions = StoredPart.RULES.all(sql, id);
        if (revisions.size() < sql.number("SELECT revision FROM fits WHERE id = ?", id)) {
            throw needsNewerRelease();
        }
        return revisions;
    }

    private static HttpProblem needsNewerRelease() {
        return new HttpProblem(
                503, "This analysis needs a newer release than this replica's. Try again when the upgrade is over.");
    }

    private static void cancel(Sql sql, String id, Workload workload) {
        workload.revisions().tailMap(2).keySet().stream()
                .filter(revision -> workload.ids(revision).isEmpty())
                .forEach(revision -> sql.update(
                        "DELETE FROM tasks WHERE fit_id = ? AND revision = ? AND kind IN ('publish', 'resample')",
                        id,
                        revision));
    }

    /** Queues every revision to be announced and published again, which changes no result. Returns the latest revision. */
    public int repeat(String id, Actor actor) {
        return database.write(sql -> {
            Submission submission = lockFitted(sql, id);
            List<RuleSet> revisions = all(sql, id);
            Job.add(sql, id, Job.Kind.ASSIGN, 1, false);
            for (int revision = 1; revision <= revisions.size(); revision++) {
                List<RuleSet> soFar = revisions.subList(0, revision);
                addJobs(sql, id, submission, soFar, Requirement.of(submission, soFar));
            }
            cancel(sql, id, submission.workload(revisions));
            trail.record(sql, new Deed(id, actor, AuditAction.REPEATED, null));
            return revisions.size();
        });
    }

    /** Drops the work that has not been published yet. All that has been stays, and {@link #repeat} queues the rest again. Returns the latest revision. */
    public int stop(String id, Actor actor) {
        return database.write(sql -> {
            lockFitted(sql, id);
            int revision = all(sql, id).size();
            sql.update("DELETE FROM tasks WHERE fit_id = ? AND kind IN ('publish', 'resample')", id);
            trail.record(sql, new Deed(id, actor, AuditAction.STOPPED, null));
            return revision;
        });
    }

    /** Returns the submission of an analysis that can take more revisions. */
    public Submission submission(String id) {
        return database.transaction(sql -> lockFitted(sql, id));
    }

    private static Submission lockFitted(Sql sql, String id) {
        if (FitStore.lockAnalysis(sql, id).orElseThrow(() -> HttpProblem.notFound(id)) == Status.State.FAILED) {
            throw new HttpProblem(
                    409, "The fit failed, or is not in this database, so there are no draws to impute from.");
        }
        return StoredPart.SUBMISSION.get(sql, id, 1).orElseThrow(Revisions::needsNewerRelease);
    }

    /** Stores the last of these revisions with its jobs. With the first revision it also stores the submission. */
    void add(Sql sql, String id, Submission submission, List<RuleSet> revisions) {
        int revision = revisions.size();
        Requirement requirement = Requirement.of(submission, revisions);
        if (revision == 1) {
            StoredPart.SUBMISSION.put(sql, id, 1, submission, requirement.release());
        }
        StoredPart.RULES.put(sql, id, revision, revisions.get(revision - 1), requirement.release());
        // Every replica sees this part, so an old one that cannot see the rules still cannot reuse the revision's
        // number.
        StoredPart.FORMAT.put(sql, id, revision, EventFormat.of(requirement));
        addJobs(sql, id, submission, revisions, requirement);
    }

    /** Adds the jobs that announce and publish the last of these revisions. */
    private void addJobs(Sql sql, String id, Submission submission, List<RuleSet> revisions, Requirement requirement) {
        int revision = revisions.size();
        Job.add(sql, id, Job.Kind.ANNOUNCE, revision, false);
        Plan plan = submission.plan();
        List<RuleId> ids = submission.workload(revisions).ids(revision);
        int resampled =
                (int) ids.stream().filter(RuleId.Resampled.class::isInstance).count();
        int own = ids.size() - resampled;
        boolean bulk = WorkSize.bulkDatasets(plan, submission.trial(), own);
        if (own > 0) {
            Job.add(
                    sql,
                    id,
                    Job.Kind.PUBLISH,
                    revision,
                    bulk
                            ? Batching.of(submission.trial(), plan.imputationModel(), own, plan.imputations())
                                    .chunks()
                            : 1,
                    bulk);
        }
        if (resampled > 0) {
            Job.add(
                    sql,
                    id,
                    Job.Kind.RESAMPLE,
                    revision,
                    SampleChunks.of(plan, submission.trial(), resampled).size(),
                    true);
        }
        held.holdIfNeeded(sql, id, revision, requirement);
    }
}
