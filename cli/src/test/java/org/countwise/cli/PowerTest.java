package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Function;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("integration")
class PowerTest {
    private static final String ONE_PERIOD = """
            study: power
            imputationModel: {dependence: gamma-frailty}
            analysis: {model: nb-glm}
            """;

    @TempDir
    Path scratch;

    private Invocation simulate(String study) throws IOException {
        return Invocation.of(
                "simulate", Files.writeString(scratch.resolve("study.yaml"), study), "--out", scratch.resolve("out"));
    }

    private List<CsvRow> rows(String study, String file) throws IOException {
        Invocation run = simulate(study);
        assertThat(run.status()).as(run.err()).isZero();
        return Invocation.rows(scratch.resolve("out").resolve(file));
    }

    @Test
    void withNobodyMissingTheSearchAgreesWithTheFormula() throws IOException {
        List<CsvRow> sizes = rows(ONE_PERIOD + """
                targetPower: 0.8
                replicates: 150
                trial: {participants: 60, allocation: [1, 2], visits: [1], rates: 1.8, rateRatios: 0.5, dispersion: 0.3}
                omega: [1]
                imputations: 2
                """, "size.csv");
        // (1.960 + 0.842)² (1/d₀ + 1/(2 d₁)) / (log 0.5)², with d = λ / (1 + 0.3 λ), is 25.5 for the reference arm.
        double formula = 3 * 25.5;
        assertThat(sizes).map(row -> row.text("rule")).containsExactly("observed", "omega 1");
        assertThat(sizes).allSatisfy(row -> {
            assertThat(row.number("participants") % 3).isZero();
            // The interval spans about four standard errors.
            assertThat(row.number("participants"))
                    .isCloseTo(formula, within(3.5 * (row.number("upper") - row.number("lower")) / 4));
        });
        assertThat(scratch.resolve("out/report.html"))
                .content()
                .contains("For the protocol", "allocated 1:2", "Nobody left early");
    }

    /** Low has no effect and comes first, so a fixed sequence hardly ever reaches High. */
    @Test
    void aHypothesisHasThePowerThatItsStrategyLeavesIt() throws IOException {
        List<CsvRow> rows = rows(ONE_PERIOD + """
                replicates: 12
                trial: {participants: [90, 150], visits: [1], rates: 3, rateRatios: {Low: 1, High: 0.2}, dispersion: 0.2}
                dropout: {share: 0.1}
                rules: [{name: mar, omega: 0}, {name: harmed, omega: 0, rateMultiplier: {High: 3000}}]
                pooling: {variance: [rubin, anchored]}
                testing: {procedure: sequence, hypotheses: [{name: H1, arm: Low}, {name: H2, arm: High}]}
                imputations: 4
                """, "power.csv");
        Function<String, List<CsvRow>> of = wanted -> rows.stream()
                .filter(row -> (row.text("rule") + " " + row.text("arm") + " " + row.text("hypothesis")).equals(wanted))
                .toList();
        assertThat(rows).hasSize(2 * 5 * 4);
        assertThat(of.apply("mar High ")).hasSize(4).allMatch(row -> row.number("power") == 1);
        assertThat(of.apply("mar High H2"))
                .map(row -> row.number("power"))
                .isEqualTo(of.apply("mar Low H1").stream()
                        .map(row -> row.number("power"))
                        .toList());
        assertThat(of.apply("mar High H2")).allMatch(row -> row.number("power") < 0.3);
        assertThat(of.apply("harmed High "))
                .allMatch(row -> row.number("power") < 0.3)
                .anyMatch(row -> row.number("worse_side") > 0.5);
    }

    /** Age is not centred, so eta alone would give another rate. Thall and Vail's placebo arm had a median of 2.5 seizures a week. */
    @Test
    void anEarlierFitGivesItsArmsVisitsAndRates() throws IOException {
        Invocation.epilepsy(scratch.resolve("earlier"), "imputations: 2\nanalysis: {model: nb-glm}");
        String study =
                "study: power\nreplicates: 4\ntrial: {from: earlier, participants: 60%s}\nomega: [0]\nimputations: 2\nanalysis: {model: nb-glm}";
        assertThat(rows(study.formatted(", rateRatios: 0.1"), "power.csv"))
                .allMatch(row -> row.text("arm").equals("progabide") && row.number("power") == 1);
        JsonNode trial = Json.MAPPER
                .readTree(scratch.resolve("out/manifest.json").toFile())
                .at("/study/trial");
        assertThat(trial.get("exposure").asDouble()).isEqualTo(2);
        assertThat(trial.at("/truth/rates"))
                .hasSize(4)
                .allMatch(rate -> rate.asDouble() > 2.2 && rate.asDouble() < 3.8);

        assertThat(simulate(study.formatted(", arms: [placebo, new]")).err())
                .contains("Other arms need trial.rateRatios");
        Files.writeString(scratch.resolve("earlier/draws.csv"), "1", StandardOpenOption.APPEND);
        assertThat(simulate(study.formatted("")).err()).contains("draws.csv is not the file that its manifest lists");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            participants: [50, 60], | targetPower: 0.9                                            | cannot list several sizes beside targetPower
            ''                      | seed: 1                                                     | is required, unless there is a targetPower
            ''                      | targetPower: 90                                             | a power between 0.1 and 1
            participants: 50,       | testing: {procedure: holm, hypotheses: [{name: H, arm: X}]} | names arms that are not compared
            participants: 50, from: nowhere, | seed: 1                                            | nowhere has no manifest.json
            """)
    void mistakesAreNamed(String trial, String line, String message) throws IOException {
        Invocation run = simulate(ONE_PERIOD + "replicates: 2\ntrial: {" + trial
                + " visits: [1], rates: 1, rateRatios: 0.5, dispersion: 1}\n" + line);
        assertThat(run.status() + run.err()).startsWith("2").contains(message);
    }
}
