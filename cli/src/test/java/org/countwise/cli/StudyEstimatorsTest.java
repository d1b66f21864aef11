package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.engine.study.StudyReader;
import org.countwise.engine.study.StudyRequest;
import org.countwise.input.table.CsvRow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("integration")
class StudyEstimatorsTest {
    @TempDir
    Path scratch;

    private Path study(String trial, String estimands) throws IOException {
        return Files.writeString(scratch.resolve("study.yaml"), """
    study: agreement
    replicates: 4
    trial: {participants: 300, visits: [1, 2], rho: 0.3, %s}
    dropout: {share: [0, 0.1]}
    trueOmega: [0]
    omega: [0]
    imputations: 5
    analysis: {model: nb-glm}
    estimands:
    %s
    """.formatted(trial, estimands));
    }

    private Map<String, CsvRow> simulate(String trial, String estimands) throws IOException {
        Invocation.succeeding("simulate", study(trial, estimands), "--out", scratch);
        return Invocation.rows(scratch.resolve("estimand-operating.csv")).stream()
                .collect(Collectors.toMap(row -> row.text("estimand"), row -> row));
    }

    /** The counts are large and nearly Poisson, so halving the rate of 40 lowers the mean and the median by 20, and halves the geometric mean. */
    @Test
    void everyEstimatorIsJudgedAgainstItsOwnTruth() throws IOException {
        Map<String, CsvRow> rows = simulate(
                "rates: 40, rateRatios: 0.5, dispersion: 0.001, baseline: {rate: 40, dispersion: 0.01, effect: 0, minimum: 1}",
                """
    - {name: poisson, summary: rate-ratio, estimator: scaled-poisson, covariates: [baseline]}
    - {name: mmrm, summary: change-difference, estimator: mmrm, degreesOfFreedom: kenward-roger, covariates: [baseline, x]}
    - {name: geometric, summary: geometric-mean-ratio, plus: 0.001, covariates: [x]}
    - {name: shift, summary: rate-shift, test: rank-ancova, strata: [x_sign]}
    - {name: responder, summary: responder-difference, reduction: 25, estimator: mantel-haenszel, test: cmh, strata: [x_sign]}
    """);
        assertThat(rows.get("poisson").number("true")).isCloseTo(Math.log(0.5), within(0.005));
        assertThat(rows.get("geometric").number("true")).isCloseTo(Math.log(0.5), within(0.02));
        assertThat(rows.get("mmrm").number("true")).isCloseTo(-20, within(0.1));
        assertThat(rows.get("shift").number("true")).isCloseTo(-20, within(0.5));
        assertThat(rows.values()).hasSize(5).allSatisfy(row -> {
            assertThat(row.number("trials")).isEqualTo(4);
            assertThat(row.number("rejection")).isEqualTo(1);
            assertThat(row.number("bias")).isCloseTo(0, within(4 * Math.sqrt(row.number("variance") / 4)));
        });
    }

    /** Most participants have no event, so ties leave the shift without a standard error. */
    @Test
    void aTestRejectsInTrialsThatHaveNoInterval() throws IOException {
        CsvRow row = simulate(
                        "rates: 0.2, rateRatios: 0.1, dispersion: 0.5",
                        "- {name: shift, summary: rate-shift, test: wilcoxon}")
                .get("shift");
        assertThat(row.number("trials")).isZero();
        assertThat(row.number("rejection")).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   summary: rate-shift, test: wilcoxon, strata: [x] | strata can only be "x_sign"
   summary: rate-ratio, covariates: [baseline]      | covariates lists the baseline, so it needs trial.baseline
   summary: rate-ratio, where: {x_sign: positive}   | where is not available in a simulation study
   summary: rate-ratio, subgroups: [x_sign]         | subgroups is not available in a simulation study
   """)
    void whatASimulatedTrialLacksIsRefused(String keys, String message) throws IOException {
        Path study = study("rates: 1, rateRatios: 1, dispersion: 1", "- {name: e, " + keys + "}");
        assertThatThrownBy(() -> StudyReader.read(StudyRequest.load(study, null, null)))
                .hasMessageContaining(message);
    }
}
