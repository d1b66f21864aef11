package org.countwise.output.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Table;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.Prose;
import org.countwise.output.results.ComparedModel;
import org.countwise.output.results.EstimandRow;
import org.countwise.shared.result.PooledEstimate;

/** What {@code countwise compare} prints, from compared models of which the best comes first. */
public final class ComparisonTable {
    private ComparisonTable() {}

    public static String text(List<ComparedModel> models) {
        return TerminalRenderer.render(document(models));
    }

    /** The ranking, then the primary estimand under each model, and whether the choice of model changes a verdict. */
    static Document document(List<ComparedModel> models) {
        Table ranking = new Table(
                6,
                "Model",
                "Margin",
                "Correlation",
                "Dispersion",
                "Treatment effects",
                "Dependence",
                "elpd",
                "Difference",
                "Its SE");
        Map<List<String>, Map<String, PooledEstimate>> byQuestion = new LinkedHashMap<>();
        for (int k = 0; k < models.size(); k++) {
            ComparedModel model = models.get(k);
            String name = (k + 1) + (model.planned() ? " (planned)" : "");
            ranking.row(name)
                    .text(model.model().choices().toArray(String[]::new))
                    .fixed(1, model.against(models.get(0)));
            for (EstimandRow row : model.primary()) {
                List<String> question = List.of(row.rule().text(), EstimandText.pair(row.key()));
                byQuestion
                        .computeIfAbsent(question, key -> new LinkedHashMap<>())
                        .put(name, row.pooled());
            }
        }
        Block legend = new Block.Paragraph(Prose.ANSWER.say("comparison.legend"));
        if (byQuestion.isEmpty()) {
            return Document.of(ranking, legend);
        }
        PooledEstimate any =
                byQuestion.values().iterator().next().values().iterator().next();
        boolean tested = any.test() != null;
        Table answers = new Table(3, "Rule", "Arms", "Model", "Value", "Lower", "Upper")
                .columns(tested ? List.of("p-value") : List.of());
        List<String> changed = new ArrayList<>();
        byQuestion.forEach((question, byModel) -> {
            byModel.forEach((name, e) -> {
                Table.Row row = ResultTable.limits(answers.row(question.get(0), question.get(1), name), e);
                if (tested) {
                    row.pValue(e.pValue());
                }
            });
            if (verdicts(byModel.values()) > 1) {
                changed.add(question.get(1) + " under " + question.get(0));
            }
        });
        String verdict = Prose.ANSWER
                .with("tested", tested)
                .with("estimand", any.key().estimand())
                .with("changed", String.join("; ", changed))
                .say("comparison.verdict");
        return Document.of(ranking, legend, answers, new Block.Paragraph(verdict));
    }

    /** Counts the different verdicts: significantly below the null value, significantly above it, and not significant. */
    private static long verdicts(Collection<PooledEstimate> estimates) {
        return estimates.stream()
                .filter(PooledEstimate::hasVerdict)
                .map(e -> !e.significant() ? 0 : e.below() ? -1 : 1)
                .distinct()
                .count();
    }
}
