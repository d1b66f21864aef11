package org.countwise.pooling.http;

import java.util.ArrayList;
import java.util.List;
import org.countwise.document.Figure;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.figure.TippingFigures;
import org.countwise.output.prose.AskedText;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Workload;

/**
 * The answer to one question, which the web page shows where it was asked.
 *
 * @param kind {@code rule}, {@code grid} or {@code estimand}
 */
record AnswerView(String kind, String name, boolean postHoc, List<String> sentences, List<Figure> figures) {

    /** A question that has no result yet has no sentence and no figure. */
    static List<AnswerView> of(Results results, EstimandResults estimands) {
        Workload workload = results.workload();
        List<EstimandRow> leading =
                workload.primary().map(estimands::rows).orElseGet(() -> results.byVisit(results.reported()));
        List<TippingSurface> surfaces = TippingSurface.shown(results);
        List<AnswerView> answers = new ArrayList<>();
        for (Estimand estimand : workload.estimands()) {
            List<EstimandRow> rows = estimands.rows(estimand);
            answers.add(new AnswerView(
                    "estimand",
                    estimand.name(),
                    !workload.planned(estimand),
                    AskedText.of(
                            results,
                            rows.stream()
                                    .filter(row -> workload.planned(row.rule()))
                                    .toList()),
                    ForestPlots.byRule(results, rows)));
        }
        for (Rule rule : workload.rules()) {
            List<EstimandRow> own =
                    leading.stream().filter(row -> row.rule().equals(rule.id())).toList();
            List<EstimandRow> beside = leading.stream()
                    .filter(row -> row.rule().equals(rule.id()) || workload.planned(row.rule()))
                    .toList();
            answers.add(new AnswerView(
                    "rule",
                    rule.id().text(),
                    !workload.planned(rule.id()),
                    AskedText.of(results, own),
                    own.isEmpty()
                            ? List.of()
                            : workload.primary().isPresent()
                                    ? ForestPlots.byRule(results, beside)
                                    : ForestPlots.byVisit(results, beside)));
        }
        for (Grid grid : workload.grids()) {
            List<TippingSurface> own = surfaces.stream()
                    .filter(surface -> surface.grid().equals(grid))
                    .toList();
            answers.add(new AnswerView(
                    "grid",
                    grid.name(),
                    !grid.equals(results.plan().ruleSet().tippingPoint()),
                    TippingSentences.of(results, own),
                    TippingFigures.of(results, own)));
        }
        return answers;
    }
}
