package org.countwise.pooling.store;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.Ownership;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.result.ObservedResults;
import org.countwise.shared.text.Labels;
import org.countwise.support.Lifecycle;
import org.countwise.support.audit.Actor;
import org.countwise.support.audit.AuditAction;
import org.countwise.support.audit.AuditLog;
import org.countwise.support.audit.Deed;
import org.countwise.support.bus.Outbox;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes in what the other services publish, pools each rule when its last analysis is in, and announces the outcome. */
@Singleton
public class ResultStore {

    private static final Logger LOG = Logger.getLogger(ResultStore.class);

    private static final int MANY_RESULTS = 64;

    private final Database database;
    private final ResultWaiters changes;
    private final Outbox outbox;
    private final MeterRegistry metrics;

    private final AuditLog trail;

    ResultStore(PoolingDatabase schema, Outbox outbox, MeterRegistry metrics) {
        trail = schema.trail();
        database = schema.database;
        changes = schema.changes;
        this.outbox = outbox;
        this.metrics = metrics;
        metrics.timer("countwise.stage", "stage", "pool");
        metrics.timer("countwise.stage", "stage", "locked");
        metrics.counter("countwise.rubin.summaries");
    }

    public boolean isDeleted(String id) {
        return database.transaction(
                        sql -> sql.number("SELECT COUNT(*) FROM analyses WHERE id = ? AND state = 'deleted'", id))
                > 0;
    }

    public void add(FitSummary fit, ObservedResults observed) {
        change(fit.analysisId(), true, analysis -> {
            StoredObserved stored = StoredObserved.of(fit, observed);
            analysis.put(StoredAnalysis.FIT, 1, fit);
            analysis.put(StoredAnalysis.OUTLINE, 1, fit.outline());
            analysis.put(StoredAnalysis.OBSERVED, 1, stored);
            analysis.put(StoredAnalysis.RULES, 1, fit.plan().ruleSet());
            Stream.ofNullable(stored.summary()).forEach(analysis.rules::put);
        });
    }

    public void add(TracePart part) {
        change(part.analysisId(), true, analysis -> analysis.put(StoredAnalysis.TRACE, part.number(), part));
    }

    /** Stores results that all belong to one analysis, and pools the rules that they complete. */
    public void add(List<AnalysisResult> results) {
        if (!addBesideOthers(results)) {
            change(results.get(0).analysisId(), false, analysis -> analysis.rules.add(results));
        }
    }

    /**
     * The fast path for a large batch of new results. It holds the analysis's lock only to count them and to save the summaries, so that
     * replicas work in parallel. In any unusual case it changes nothing and returns false.
     */
    private boolean addBesideOthers(List<AnalysisResult> results) {
        String id = results.get(0).analysisId();
        if (results.size() < MANY_RESULTS
                || results.stream()
                        .anyMatch(result -> result.revision() != results.get(0).revision())) {
            return false;
        }
        Optional<Set<RuleId>> complete = locked(id, true, (analysis, lock) -> {
            if (analysis.rules.insertNew(results) && lock.getAsBoolean() && analysis.rules.countNew(results)) {
                return Optional.of(new RulePooling(analysis).complete());
            }
            analysis.sql.rollBack();
            return Optional.empty();
        });
        Set<String> own = results.stream().map(AnalysisResult::rule).collect(Collectors.toSet());
        Set<RuleId> ready = complete.orElse(Set.of()).stream()
                .filter(rule -> own.contains(rule.text()))
                .collect(Collectors.toSet());
        if (!ready.isEmpty()) {
            List<RubinSummary> pooled = requireNonNull(metrics.timer("countwise.stage", "stage", "pool")
                    .record(() -> database.snapshot(sql -> {
                        StoredAnalysis analysis = new StoredAnalysis(sql, id);
                        return analysis.outline().isPresent()
                                ? new RulePooling(analysis).summarise(ready)
                                : List.<RubinSummary>of();
                    })));
            publish(id, locked(id, true, (analysis, lock) -> {
                if (!lock.getAsBoolean()) {
                    return UnpublishedResults.NONE;
                }
                analysis.rules.fill(pooled);
                return pooled.size() == ready.size() ? UnpublishedResults.of(analysis, true) : settle(analysis, false);
            }));
        }
        return complete.isPresent();
    }

    /**
     * Runs work in one transaction. The work takes the analysis's lock when it needs it. The time from then until the commit is measured,
     * because replicas cannot overlap it.
     */
    private <T> T locked(String id, boolean durable, BiFunction<StoredAnalysis, BooleanSupplier, T> work) {
        AtomicReference<Timer.@Nullable Sample> since = new AtomicReference<>();
        Function<Sql, T> transaction = sql -> {
            StoredAnalysis analysis = new StoredAnalysis(sql, id);
            return work.apply(analysis, () -> {
                boolean stands = analysis.lock();
                since.set(Timer.start(metrics));
                return stands;
            });
        };
        T result = durable ? database.write(transaction) : database.transaction(transaction);
        Stream.ofNullable(since.get())
                .forEach(sample -> sample.stop(metrics.timer("countwise.stage", "stage", "locked")));
        return result;
    }

    public void add(Ownership ownership) {
        change(
                ownership.analysisId(),
                false,
                analysis -> analysis.sql.update(
                        "UPDATE analyses SET study = ? WHERE id = ? AND study IS NULL",
                        ownership.study(),
                        analysis.id));
    }

    public void add(Status status) {
        switch (status.state()) {
            case QUEUED -> change(status.analysisId(), true, analysis -> addRevision(analysis, status));
            case RUNNING ->
                change(
                        status.analysisId(),
                        true,
                        analysis ->
                                analysis.sql.update("UPDATE analyses SET started = TRUE WHERE id = ?", analysis.id));
            case FAILED -> change(status.analysisId(), true, analysis -> fail(analysis, status));
            case DELETED -> change(status.analysisId(), false, StoredAnalysis::delete);
            case WAITING, DONE, REJECTED -> {
                // The other states are this service's own announcements, or concern only a request, so they
                // are ignored.
            }
        }
    }

    private static void addRevision(StoredAnalysis analysis, Status queued) {
        int revision = queued.revision();
        if (queued.waitsFor() != null) {
            // Its rules are not stored yet, since an older replica on the same database would misread them.
            analysis.put(
                    StoredAnalysis.HELD,
                    revision,
                    Status.held(analysis.id, revision, RuleSet.NOTHING, queued.waitsFor()));
            return;
        }
        RuleSet requested = requireNonNull(queued.requested());
        if (analysis.get(StoredAnalysis.RULES, revision, RuleSet.class).isEmpty()
                && analysis.put(StoredAnalysis.RULES, revision, requested)) {
            requested.removed().stream()
                    .filter(name -> analysis.outline()
                            .filter(fit -> new RuleSet(fit.plan().ruleSet().rules(), null, List.of()).names(name))
                            .isEmpty())
                    .forEach(new ExternalAnalyses(analysis.sql, analysis.id)::remove);
        }
        analysis.workload()
                .filter(workload -> workload.revisions().tailMap(revision).values().stream()
                        .anyMatch(later -> !later.removed().isEmpty()))
                .ifPresent(analysis.rules::removeUnwanted);
    }

    private static void fail(StoredAnalysis analysis, Status failure) {
        if (failure.revision() != Status.UNKNOWN_REVISION) {
            analysis.put(StoredAnalysis.FAILURE, failure.revision(), failure);
            return;
        }
        analysis.status().parts().stream()
                .filter(part -> !(part.state() instanceof AnalysisState.Done))
                .forEach(part -> analysis.put(StoredAnalysis.FAILURE, part.revision(), failure));
    }

    /** Stores and pools the estimates that a user has posted. {@link #announce} publishes the outcome later, so the broker need not be up. */
    public void addExternal(String id, List<PostedAnalysis> rows, Actor actor, String digest) {
        if (!database.transaction(sql -> new StoredAnalysis(sql, id).known())) {
            throw HttpProblem.notFound(id);
        }
        store(id, true, analysis -> {
            FitSummary fit = analysis.fit()
                    .orElseThrow(() -> new HttpProblem(
                            409, "There are no completed datasets yet. Wait for the state \"waiting\"."));
            if (!fit.plan().analysis().external()) {
                throw new HttpProblem(
                        409,
                        "This analysis uses " + fit.plan().analysis().model().key()
                                + ". Only one with analysis.model external takes posted analyses.");
            }
            new ExternalAnalyses(analysis.sql, id)
                    .add(
                            rows,
                            fit,
                            analysis.workload().orElseThrow().rules().stream()
                                    .map(rule -> rule.id().text())
                                    .collect(Collectors.toCollection(LinkedHashSet::new)));
            String rules = rows.stream().map(PostedAnalysis::rule).distinct().collect(Collectors.joining(", "));
            trail.append(
                    analysis.sql,
                    new Deed(
                            id,
                            actor,
                            AuditAction.POSTED,
                            Labels.count(rows.size(), "row") + " with SHA-256 " + digest + ", for " + rules));
        });
    }

    /** Returns the ids of analyses that have something stored but not yet published, for example after a crash between the two steps. */
    public List<String> unannounced() {
        return database.transaction(sql -> sql.list(
                "SELECT id FROM analyses WHERE state <> 'deleted' AND (owed OR (state IN ('done', 'waiting') AND revision IS NOT NULL AND announced IS DISTINCT FROM CONCAT(revision, '/', state)))",
                row -> row.getString(1)));
    }

    public void announce(String id) {
        change(id, true, analysis -> analysis.rules.markPublished(List.of()));
    }

    /** Makes a change, pools what it completes, and then publishes what is stored but unpublished. */
    private void change(String id, boolean bearsOnState, Consumer<StoredAnalysis> change) {
        publish(id, store(id, bearsOnState, change));
    }

    private void publish(String id, UnpublishedResults news) {
        if (news.summaries().isEmpty() && news.outcome() == null) {
            return;
        }
        changes.signal();
        // The outcome is published after the summaries. They are on another topic, so it also says how many there are.
        outbox.publishIn(news.study(), news.summaries());
        outbox.publishIn(news.study(), Stream.ofNullable(news.outcome()).toList());
        locked(id, false, (analysis, lock) -> {
            if (lock.getAsBoolean()) {
                analysis.rules.markPublished(news.summaries());
            }
            Status outcome = news.outcome();
            return outcome != null
                    && analysis.sql.update("UPDATE analyses SET announced = ? WHERE id = ?", outcome.part(), id) > 0;
        });
        metrics.counter("countwise.rubin.summaries").increment(news.summaries().size());
        Stream.ofNullable(news.outcome())
                .forEach(outcome -> Lifecycle.about(
                        id, () -> LOG.info("Revision " + outcome.part().replace("/", " is "))));
    }

    private UnpublishedResults store(String id, boolean bearsOnState, Consumer<StoredAnalysis> change) {
        return locked(id, true, (analysis, lock) -> {
            if (!lock.getAsBoolean()) {
                return UnpublishedResults.NONE;
            }
            change.accept(analysis);
            return analysis.exists() ? settle(analysis, bearsOnState) : UnpublishedResults.NONE;
        });
    }

    private UnpublishedResults settle(StoredAnalysis analysis, boolean bearsOnState) {
        RulePooling pooling = new RulePooling(analysis);
        Set<RuleId> complete = pooling.complete();
        if (!complete.isEmpty()) {
            metrics.timer("countwise.stage", "stage", "pool").record(() -> pooling.pool(complete));
        }
        if (bearsOnState) {
            pooling.observeAddedEstimands();
        }
        return UnpublishedResults.of(analysis, bearsOnState || !complete.isEmpty());
    }
}
