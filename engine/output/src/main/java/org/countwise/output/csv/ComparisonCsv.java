package org.countwise.output.csv;

import java.io.OutputStream;
import java.util.List;
import java.util.function.Supplier;
import org.countwise.output.results.ComparedModel;
import org.countwise.output.results.EstimandRow;
import org.countwise.shared.result.Interval;
import org.countwise.shared.text.CsvOutput;

/** Writes {@code comparison.csv}, from compared models of which the best comes first. */
public final class ComparisonCsv {
    public static final String FILE = "comparison.csv";
    /** The header starts so in every release. */
    public static final String HEADER =
            "margin,correlation,dispersion,treatment_effects,planned,elpd,elpd_difference,difference_se,rule,arm,versus,value,lower,upper";

    private ComparisonCsv() {}

    public static void write(List<ComparedModel> models, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, HEADER + ",dependence")) {
            for (ComparedModel model : models) {
                List<String> choices = model.model().choices();
                String dependence = choices.get(choices.size() - 1);
                Supplier<CsvOutput> start = () -> {
                    choices.subList(0, choices.size() - 1).forEach(csv::label);
                    return csv.whole(model.planned() ? 1 : 0).numbers(model.against(models.get(0)));
                };
                if (model.primary().isEmpty()) {
                    start.get().raw(",,,,,").label(dependence).end();
                }
                for (EstimandRow row : model.primary()) {
                    Interval interval = row.pooled().interval();
                    start.get().label(row.rule().text()).label(row.key().arm()).label(row.versus());
                    csv.numbers(interval.value(), interval.lower(), interval.upper())
                            .label(dependence)
                            .end();
                }
            }
        }
    }
}
