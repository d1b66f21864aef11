package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.result.Estimate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class VisitRateRatioTest extends EstimatorContract {
    @Override
    List<String> estimands() {
        return List.of("summary: visit-rate-ratio, visits: [V1]");
    }

    /** Its values from R are those of the analysis models. */
    @Override
    Stream<Arguments> referenceValues() {
        return Reference.rows("values/analyses.csv").stream()
                .filter(row -> row.text("trial").equals("three-arms")
                        && row.text("model").matches("nb-\\w+"))
                .map(row -> Arguments.of(row.text("trial"), row.text("model"), row));
    }

    @Override
    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("referenceValues")
    void estimatesEqualRsOrSayWhyTheyDoNotExist(String name, String model, CsvRow row) {
        List<Estimate> found = EstimandTrials.observed(
                Reference.trial(name),
                "summary: visit-rate-ratio, visits: [V1], compare: [[A0, A2], [A2, A1]]",
                "model: " + model);
        double[] ratios = row.numbers("estimates");
        assertThat(new double[] {
                    found.get(0).estimate(),
                    Math.sqrt(found.get(0).variance()),
                    found.get(1).estimate()
                })
                .containsExactly(new double[] {-ratios[4], row.numbers("se")[4], ratios[4] - ratios[1]}, within(2e-4));
    }
}
