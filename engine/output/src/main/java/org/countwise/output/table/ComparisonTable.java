package org.countwise.output.table;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.results.ComparedModel;
import org.countwise.output.results.EstimandRow;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.TextTable;

/** Compared models, the best first: as {@code comparison.csv}, and for reading. */
public final class ComparisonTable {
    public static final String FILE = "comparison.csv";
    public static final String HEADER =
            "margin,correlation,dispersion,treatment_effects,planned,elpd,elpd_difference,difference_se,rule,arm,versus,value,lower,upper";

    private ComparisonTable() {}

    public static void write(List<ComparedModel> models, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, HEADER)) {
            for (ComparedModel model : models) {
                Supplier<CsvOutput> start = () -> {
                    model.model().choices().forEach(csv::label);
                    return csv.whole(model.planned() ? 1 : 0).numbers(model.against(models.get(0)));
                };
                if (model.primary().isEmpty()) {
                    start.get().raw(",,,,,").end();
                }
                for (EstimandRow row : model.primary()) {
                    Interval interval = row.pooled().interval();
                    start.get()
                            .label(row.rule().text())
                            .label(row.key().arm())
                            .label(row.versus())
                            .numbers(interval.value(), interval.lower(), interval.upper())
                            .end();
                }
            }
        }
    }

    /** The ranking, then the primary estimand under each model, and whether the choice changes a verdict. */
    public static String text(List<ComparedModel> models) {
        TextTable ranking = new TextTable(
                5, "Model", "Margin", "Correlation", "Dispersion", "Treatment effects", "elpd", "Difference", "Its SE");
        TextTable answers = new TextTable(3, "Rule", "Arms", "Model", "Value", "Lower", "Upper");
        Map<List<String>, Map<String, PooledEstimate>> byQuestion = new LinkedHashMap<>();
        for (int k = 0; k < models.size(); k++) {
            ComparedModel model = models.get(k);
            String name = (k + 1) + (model.planned() ? " (planned)" : "");
            ranking.add(Stream.of(
                            Stream.of(name),
                            model.model().choices().stream(),
                            Arrays.stream(model.against(models.get(0))).mapToObj(x -> Numbers.fixed(x, 1)))
                    .flatMap(cells -> cells)
                    .toArray(String[]::new));
            model.primary()
                    .forEach(row -> byQuestion
                            .computeIfAbsent(
                                    List.of(row.rule().text(), EstimandText.pair(row.key())),
                                    key -> new LinkedHashMap<>())
                            .put(name, row.pooled()));
        }
        List<String> changed = new ArrayList<>();
        byQuestion.forEach((question, byModel) -> {
            byModel.forEach((name, e) -> answers.add(
                    question.get(0),
                    question.get(1),
                    name,
                    Numbers.brief(e.interval().value()),
                    Numbers.brief(e.interval().lower()),
                    Numbers.brief(e.interval().upper())));
            if (byModel.values().stream()
                            .filter(PooledEstimate::hasLimits)
                            .map(e -> e.significant()
                                    ? Math.signum(e.estimate() - e.hypothesis().nullEstimate())
                                    : 0)
                            .distinct()
                            .count()
                    > 1) {
                changed.add(question.get(1) + " under " + question.get(0));
            }
        });
        String legend = "\n" + Conclusion.WORDS.say("comparison.legend") + "\n";
        return ranking
                + legend
                + models.stream()
                        .flatMap(model -> model.primary().stream())
                        .findFirst()
                        .map(row -> "\n" + answers + "\n"
                                + Labels.printable(Conclusion.WORDS.say(
                                        "comparison.verdict",
                                        "estimand",
                                        row.estimand().name(),
                                        "changed",
                                        String.join("; ", changed)))
                                + "\n")
                        .orElse("");
    }
}
