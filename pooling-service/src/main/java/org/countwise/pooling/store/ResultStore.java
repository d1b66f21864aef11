package org.countwise.pooling.store;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.shared.event.AnalysisResult;
import org.countwise.shared.event.Event;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.result.Observed;
import org.countwise.support.Lifecycle;
import org.countwise.support.bus.Outbox;
import org.countwise.support.http.HttpProblem;
import org.countwise.support.store.Database;
import org.countwise.support.store.Sql;
import org.jboss.logging.Logger;

/** Takes in what the other services publish, pools each rule when its last analysis is in, and announces the outcome. */
@Singleton
public class ResultStore {
    private static final Logger LOG = Logger.getLogger(ResultStore.class);

    private final Database database;
    private final Outbox outbox;
    private final MeterRegistry metrics;

    ResultStore(PoolingDatabase schema, Outbox outbox, MeterRegistry metrics) {
        database = schema.database;
        this.outbox = outbox;
        this.metrics = metrics;
        metrics.timer("countwise.stage", "stage", "pool");
        metrics.counter("countwise.rubin.summaries");
    }

    public boolean isDeleted(String id) {
        return database.transaction(
                        sql -> sql.number("SELECT COUNT(*) FROM analyses WHERE id = ? AND state = 'deleted'", id))
                > 0;
    }

    public void add(FitSummary fit, Observed observed) {
        change(fit.analysisId(), true, analysis -> {
            analysis.put(StoredAnalysis.FIT, 1, fit);
            analysis.put(StoredAnalysis.OUTLINE, 1, new Outline(fit.plan(), fit.release()));
            StoredObserved stored = StoredObserved.of(analysis.id, observed);
            analysis.put(StoredAnalysis.OBSERVED, 1, stored);
            analysis.put(StoredAnalysis.RULES, 1, fit.plan().ruleSet());
            Stream.ofNullable(stored.summary()).forEach(analysis::putSummary);
            analysis.sql.update(
                    "UPDATE analyses SET imputations = ?, trace_parts = ? WHERE id = ? AND imputations IS NULL",
                    fit.plan().imputations(),
                    fit.traceParts(),
                    analysis.id);
        });
    }

    public void add(TracePart part) {
        change(part.analysisId(), true, analysis -> analysis.put(StoredAnalysis.TRACE, part.number(), part));
    }

    /** Results of one analysis. */
    public void add(List<AnalysisResult> results) {
        change(results.get(0).analysisId(), false, analysis -> analysis.addResults(results));
    }

    public void add(Status status) {
        switch (status.state()) {
            case QUEUED ->
                change(
                        status.analysisId(),
                        true,
                        analysis -> analysis.put(
                                StoredAnalysis.RULES, status.revision(), requireNonNull(status.requested())));
            case RUNNING ->
                change(
                        status.analysisId(),
                        true,
                        analysis ->
                                analysis.sql.update("UPDATE analyses SET started = TRUE WHERE id = ?", analysis.id));
            case FAILED -> change(status.analysisId(), true, analysis -> fail(analysis, status));
            case DELETED -> change(status.analysisId(), false, StoredAnalysis::delete);
            case WAITING, DONE -> {
                // This service's own announcements.
            }
        }
    }

    private static void fail(StoredAnalysis analysis, Status failure) {
        if (failure.revision() != Status.UNKNOWN_REVISION) {
            analysis.put(StoredAnalysis.FAILURE, failure.revision(), failure);
            return;
        }
        analysis.status().parts().stream()
                .filter(part -> !(part.state() instanceof State.Done))
                .forEach(part -> analysis.put(StoredAnalysis.FAILURE, part.revision(), failure));
    }

    public void addExternal(String id, List<PostedAnalysis> rows) {
        if (!database.transaction(sql -> new StoredAnalysis(sql, id).exists())) {
            throw HttpProblem.notFound(id);
        }
        change(id, true, analysis -> {
            FitSummary fit = analysis.fit()
                    .orElseThrow(() -> new HttpProblem(
                            409, "There are no completed datasets yet. Wait for the state \"waiting\"."));
            if (!fit.plan().analysis().external()) {
                throw new HttpProblem(
                        409,
                        "This analysis uses " + fit.plan().analysis().model().key()
                                + ". Only one with analysis.model external takes posted analyses.");
            }
            Set<String> rules = analysis.all(StoredAnalysis.RULES, RuleSet.class).values().stream()
                    .flatMap(revision -> revision.rules().stream())
                    .map(rule -> rule.id().text())
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            new ExternalAnalyses(analysis).add(rows, fit, rules);
        });
    }

    /**
     * Makes a change, pools what it completes, and then publishes what is stored but unpublished. A crash between the
     * two leaves the record unacknowledged, and its redelivery publishes.
     */
    private void change(String id, boolean bearsOnState, Consumer<StoredAnalysis> change) {
        List<Event> news = database.write(sql -> {
            StoredAnalysis analysis = new StoredAnalysis(sql, id);
            if (!analysis.lock()) {
                return List.of();
            }
            change.accept(analysis);
            return analysis.exists() ? settle(analysis, bearsOnState) : List.<Event>of();
        });
        if (!news.isEmpty()) {
            // The outcome follows the summaries, so that a pipeline which has seen it has them all.
            outbox.publish(news.stream().filter(RubinSummary.class::isInstance).toArray(Event[]::new));
            outbox.publish(news.stream().filter(Status.class::isInstance).toArray(Event[]::new));
            database.transaction(sql ->
                    news.stream().mapToInt(event -> markPublished(sql, event)).sum());
        }
    }

    private int markPublished(Sql sql, Event event) {
        if (event instanceof RubinSummary summary) {
            metrics.counter("countwise.rubin.summaries").increment();
            return sql.update(
                    "UPDATE rules SET published = TRUE WHERE analysis_id = ? AND rule_name = ?",
                    summary.analysisId(),
                    summary.rule());
        }
        Lifecycle.about(
                event.analysisId(), () -> LOG.info("Revision " + event.part().replace("/", " is ")));
        return sql.update("UPDATE analyses SET announced = ? WHERE id = ?", event.part(), event.analysisId());
    }

    private List<Event> settle(StoredAnalysis analysis, boolean bearsOnState) {
        Pooling pooling = new Pooling(analysis);
        Set<RuleId> complete = pooling.complete();
        if (!complete.isEmpty()) {
            metrics.timer("countwise.stage", "stage", "pool").record(() -> pooling.pool(complete));
        }
        if (bearsOnState) {
            pooling.observeAddedEstimands();
        }
        List<Event> news = new ArrayList<>(analysis.sql.list(
                "SELECT summary FROM rules WHERE analysis_id = ? AND pooled_at IS NOT NULL AND NOT published",
                Sql.json(RubinSummary.class),
                analysis.id));
        if (bearsOnState || !complete.isEmpty() || !news.isEmpty()) {
            Status status = analysis.status().asEvent(analysis.id);
            analysis.sql.update(
                    "UPDATE analyses SET state = ? WHERE id = ?", status.state().key(), analysis.id);
            // A failure is on the status topic already when it came from there.
            boolean ours = status.state() == Status.State.DONE
                    || status.state() == Status.State.WAITING
                    || status.reason() == Status.Reason.NOT_CONVERGED;
            if (ours
                    && analysis.sql.number(
                                    "SELECT COUNT(*) FROM analyses WHERE id = ? AND announced = ?",
                                    analysis.id,
                                    status.part())
                            == 0) {
                news.add(status);
            }
        }
        return news;
    }
}
