package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.countwise.engine.study.LocalSimulation;
import org.countwise.engine.study.StudyReader;
import org.countwise.engine.study.StudyRequest;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("integration")
class SimulateTest {
    private static final Path AGREEMENT = Reference.ROOT.resolve("examples/studies/agreement.yaml");

    @TempDir
    Path scratch;

    /** Runs one of the validation studies with some of its text replaced, and returns a file's rows by their first cell. */
    private Map<String, CsvRow> simulate(String study, int replicates, String file, String... replacements)
            throws IOException {
        String text = Files.readString(Reference.ROOT.resolve(study));
        for (int k = 0; k < replacements.length; k += 2) {
            text = text.replaceAll(replacements[k], replacements[k + 1]);
        }
        Invocation.succeeding(
                "simulate",
                Files.writeString(scratch.resolve("study.yaml"), text),
                "--replicates",
                replicates,
                "--out",
                scratch);
        return Invocation.rows(scratch.resolve(file)).stream()
                .collect(Collectors.toMap(row -> row.record().getField(0), row -> row));
    }

    @Test
    void aStudyResumesAndGivesTheSameBytesOnAnyThreads() throws IOException {
        Path resumed = scratch.resolve("resumed");
        try (Workers workers = new Workers(1)) {
            Progress interrupting = (stage, done, total) -> {
                if (done == 2) {
                    throw new CancellationException();
                }
            };
            assertThatThrownBy(() -> LocalSimulation.run(
                            StudyReader.read(StudyRequest.load(AGREEMENT, 2, null)),
                            resumed,
                            workers,
                            interrupting,
                            line -> {}))
                    .isInstanceOf(CancellationException.class);
        }
        Files.writeString(resumed.toFile().listFiles()[0].toPath(), "{\"trial\":5,\"meas", StandardOpenOption.APPEND);
        assertThat(Invocation.succeeding("simulate", AGREEMENT, "--replicates", 2, "--threads", 1, "--out", resumed)
                        .err())
                .contains("Resuming: 2 of 6", "0 did not converge");
        Invocation.succeeding("simulate", AGREEMENT, "--replicates", 2, "--threads", 4, "--out", scratch);
        assertThat(List.of("agreement.csv", "operating.csv", "missingness.csv", "imputed-counts.csv"))
                .allSatisfy(file -> assertThat(resumed.resolve(file)).hasSameBinaryContentAs(scratch.resolve(file)));

        // The paper's mean complete-data estimate under jump to reference at week 12, with a standard error of 0.015.
        assertThat(Invocation.rows(scratch.resolve("agreement.csv")).get(26).number("true"))
                .isCloseTo(-0.171, within(3.5 * 0.015));
        assertThat(Invocation.rows(scratch.resolve("missingness.csv")).get(2).number("missing"))
                .isCloseTo(0.55, within(3.5 * 0.045 / Math.sqrt(2)));
    }

    @Test
    void aLargeTrialRecoversItsParameters() throws IOException {
        assertThat(simulate(
                                "examples/studies/recovery.yaml",
                                2,
                                "recovery.csv",
                                "participants: 150",
                                "participants: 1500")
                        .values())
                .hasSize(11)
                .allSatisfy(row -> assertThat(row.number("bias"))
                        .isCloseTo(0, within(4 * row.number("posterior_sd") / Math.sqrt(2))));
    }

    @Test
    void calibrationPassesAndCatchesAPlantedFault() throws IOException {
        String[] quick = {"participants: 40", "participants: 16"};
        assertThat(simulate("evidence/validation/calibration.yaml", 100, "calibration.csv", quick)
                        .values())
                .hasSize(16)
                .allSatisfy(row -> assertThat(row.number("p_value")).isGreaterThan(0.001));
        assertThat(simulate(
                                "evidence/validation/calibration.yaml",
                                100,
                                "calibration.csv",
                                quick[0],
                                quick[1],
                                "(?m)(^imputationModel.*)0.25",
                                "$10.0625")
                        .values())
                .anySatisfy(row -> assertThat(row.number("p_value")).isLessThan(1e-6));
    }

    @Test
    void theChecksFlagExcessZerosAndAWrongStructureButNotTheModelItself() throws IOException {
        String study = "evidence/validation/checks.yaml";
        assertThat(simulate(study, 20, "flags.csv").get("any warning").number("share"))
                .isLessThanOrEqualTo(0.1);
        assertThat(simulate(
                                study,
                                3,
                                "flags.csv",
                                "dispersion: 1",
                                "dispersion: 0.2",
                                "excessZeros: 0",
                                "excessZeros: 0.25",
                                "participants: 150",
                                "participants: 500")
                        .get("zeros")
                        .number("share"))
                .isEqualTo(1);
        assertThat(simulate(
                                study,
                                3,
                                "flags.csv",
                                "ar1",
                                "exchangeable",
                                "4, 8, 12",
                                "1, 2, 3, 4, 5",
                                "participants: 150",
                                "participants: 300")
                        .get("rank-correlation")
                        .number("share"))
                .isEqualTo(1);
    }

    @Test
    void trialsThatDoNotConvergeAreCounted() throws IOException {
        Path study = Files.writeString(scratch.resolve("s.yaml"), Files.readString(AGREEMENT) + "sampler: {draws: 20}");
        Invocation run = Invocation.of("simulate", study, "--replicates", 2, "--out", scratch.resolve("out"));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("0 of 6 simulated trials are included; 6 did not converge");
    }

    /** With one rate ratio at every visit, the truth under omega 0 is its log, and copying increments changes nothing. */
    @Test
    void estimandsAreJudgedAgainstWhatEachRuleAssumes() throws IOException {
        Path study = Files.writeString(
                scratch.resolve("study.yaml"),
                Files.readString(Reference.ROOT.resolve("evidence/validation/variance-usual.yaml"))
                        .replaceAll("rateRatios:.*", "rateRatios: 0.6")
                        .replaceAll("pooling:.*", "")
                        .replaceAll("imputations:.*", "imputations: 5"));
        Invocation.succeeding("simulate", study, "--replicates", 30, "--out", scratch);
        Map<String, CsvRow> rows = Invocation.rows(scratch.resolve("estimand-operating.csv")).stream()
                .filter(row -> row.text("estimand").equals("overall"))
                .collect(Collectors.toMap(row -> row.text("rule"), row -> row));
        assertThat(rows.get("omega 0").number("true")).isCloseTo(Math.log(0.6), within(0.003));
        assertThat(rows.get("copy-increments").text("true"))
                .isEqualTo(rows.get("omega 0").text("true"));
        assertThat(rows.get("copy-reference").number("true"))
                .isStrictlyBetween(Math.log(0.6), rows.get("omega 1").number("true"));
        assertThat(rows.values())
                .hasSize(5)
                .allSatisfy(row -> assertThat(Math.abs(row.number("bias"))).isLessThan(3.5 * row.number("bias_mcse")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        margin: zero-inflated, zeroShare: [0.2, 0.4], rates: 2, rho: 0.5 | margin: zero-inflated         |                | kappa[Active]
        margin: beta-binomial, rates: 0.3, rho: 0.5                      | margin: beta-binomial         |                | alpha[2]
        rates: 2, rho: [0.5, 0.3]                                        | correlation: ar1-exchangeable |                | share
        rates: 2, rho: 0.5, laterRatios: [1, 1.5]                        | dispersion: common            | retrieved: 0.5 | gamma[Active]
        rates: 2, rho: 0.5                                               | treatmentEffects: common      | partial: true  | tau[Active]
        """)
    void everyModelRecoversItsOwnParameters(String trial, String model, String dropout, String parameter)
            throws IOException {
        Path study = Files.writeString(
                scratch.resolve("study.yaml"), """
            study: recovery
            replicates: 2
            trial: {participants: 400, visits: [1, 2, 3, 4], exposure: 7, rateRatios: 0.6, dispersion: 0.4, %s}
            dropout: {share: [0, 0.1, 0.1, 0.1], %s}
            imputationModel: {%s}
            """.formatted(trial, dropout == null ? "" : dropout, model));
        Invocation.succeeding("simulate", study, "--out", scratch);
        assertThat(Invocation.rows(scratch.resolve("recovery.csv")))
                .anyMatch(row -> row.record().getField(0).equals(parameter))
                .allSatisfy(row -> assertThat(row.number("bias"))
                        .isCloseTo(0, within(4 * row.number("posterior_sd") / Math.sqrt(2))));
    }
}
