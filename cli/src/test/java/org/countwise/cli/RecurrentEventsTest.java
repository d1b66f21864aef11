package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs and studies with deaths and the times of events. */
@Tag("integration")
class RecurrentEventsTest {
    private static final Path RECIPES = Reference.ROOT.resolve("examples/recipes");

    private static double total(List<CsvRow> rows, ToDoubleFunction<CsvRow> value) {
        return rows.stream().mapToDouble(value).sum();
    }

    /** The deaths by day 730 were counted in R, from the file itself. */
    @Test
    void nothingIsImputedForTheDeadAndTheEventsAgreeWithTheCounts(@TempDir Path folder) throws IOException {
        Path plan = Files.writeString(
                folder.resolve("plan.yaml"),
                Files.readString(RECIPES.resolve("heart-failure.yaml"))
                        .replace(
                                "{name: alive, summary: rate-ratio}",
                                "{name: late, summary: rate-ratio, visits: [Months 19-24]}"));
        Path out = folder.resolve("out");
        Invocation run = Invocation.succeeding(
                "run", plan, "--data", RECIPES.resolve("heart-failure.csv"), "--imputations", 2, "--out", out);
        assertThat(run.err())
                .contains(
                        "Estimands total, late: the deaths differ between the arms, with 55 in Usual care and 31 in Exercise.")
                .contains("Estimand late: the visits leave out those who died before them")
                .contains("In Months 1-6 the recorded rate rises over time");
        assertThat(out.resolve("report.html"))
                .content()
                .contains(
                        "Mean cumulative count of admissions: Exercise",
                        "Vital status is unknown for",
                        "assumes a constant rate within a window");

        Map<String, Double> deaths = Invocation.rows(RECIPES.resolve("heart-failure.csv")).stream()
                .filter(row -> row.whole("status") == 2)
                .collect(Collectors.toMap(row -> row.text("id"), row -> 365.25 * row.number("time")));
        Function<CsvRow, List<String>> whose = row -> List.of(row.text("imputation"), row.text("participant"));
        Map<List<String>, List<CsvRow>> events = Invocation.rows(out.resolve("completed-events/j2r.csv")).stream()
                .collect(Collectors.groupingBy(whose));
        Invocation.rows(out.resolve("completed/j2r.csv")).stream()
                .collect(Collectors.groupingBy(whose))
                .forEach((key, periods) -> {
                    double death = deaths.getOrDefault(key.get(1), Double.POSITIVE_INFINITY);
                    assertThat(total(periods, row -> row.number("exposure")))
                            .isCloseTo(Math.min(730, death), within(1e-6))
                            .isCloseTo(
                                    total(events.get(key), row -> row.number("stop") - row.number("start")),
                                    within(1e-6));
                    assertThat(total(events.get(key), row -> row.number("event")))
                            .isEqualTo(total(periods, row -> row.number("count")));
                    assertThat(total(events.get(key), row -> row.number("death")))
                            .isEqualTo(death <= 730 ? 1 : 0);
                });
    }

    /** While alive, the true rate ratios are the generating ones, since nobody's death depends on their rate. */
    @Test
    void aStudyOfThreeUnequalArmsWithDeathsRecoversItsRateRatios(@TempDir Path folder) throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                study: agreement
                replicates: 12
                shareTrials: true
                trial: {participants: 300, visits: [1, 2], allocation: [1, 2, 2], rates: 1, rateRatios: {Low: 0.8, High: 0.5}, dispersion: 0.6}
                dropout: {share: 0.15, partial: true}
                death: {share: {Placebo: 0.3, Low: 0.2, High: 0.1}}
                imputationModel: {dependence: gamma-frailty}
                estimands: [{name: total, summary: rate-ratio}]
                rules: [{name: low, omega: 1, reference: Low}]
                omega: 0
                trueOmega: 0
                imputations: 3
                analysis: {model: nb-glm}
                """);
        Invocation.succeeding("simulate", study, "--out", folder.resolve("out"));
        List<CsvRow> rows = Invocation.rows(folder.resolve("out/estimand-operating.csv"));
        assertThat(rows)
                .allSatisfy(row -> assertThat(Math.abs(row.number("bias"))).isLessThan(4.5 * row.number("bias_mcse")));
        assertThat(rows)
                .extracting(row -> row.text("arm") + " " + row.text("rule"))
                .containsExactly("Low omega 0", "Low low", "High omega 0", "High low");
        assertThat(rows.stream()
                        .limit(3)
                        .mapToDouble(row -> Math.exp(row.number("true")))
                        .toArray())
                .containsExactly(new double[] {0.8, 0.8, 0.5}, within(0.01));
        assertThat(Math.exp(rows.get(3).number("true"))).isBetween(0.52, 0.6);
    }
}
