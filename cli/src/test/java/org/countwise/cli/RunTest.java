package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.countwise.cli.Invocation.EPILEPSY;
import static org.countwise.cli.Invocation.epilepsy;
import static org.countwise.cli.Invocation.rows;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("integration")
class RunTest {
    private static final String EVERYTHING = """
            rules: [{name: a, omega: 0.3, rateMultiplier: {progabide: 1.6}}, {name: cr, strategy: copy-reference}]
            tippingPoint: {omega: {from: 0, to: 0.9, steps: 4}, rateMultiplier: {from: 1, to: 2.2, steps: 3}}
            imputations: 10
            """;

    @TempDir
    Path scratch;

    private JsonNode outputs(String name) throws IOException {
        return Json.MAPPER
                .readTree(scratch.resolve(name).resolve("manifest.json").toFile())
                .get("outputs");
    }

    @Test
    void theBytesDependOnTheSeedAndNotOnThreadsOrRowOrder() throws IOException {
        List<String> lines = Files.readAllLines(EPILEPSY.resolve("trial.csv"));
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        epilepsy(scratch.resolve("one"), EVERYTHING, "--threads", 1);
        epilepsy(
                scratch.resolve("many"),
                EVERYTHING,
                "--threads",
                16,
                "--data",
                Files.write(scratch.resolve("shuffled.csv"), lines));
        epilepsy(scratch.resolve("other"), EVERYTHING, "--seed", 2);
        assertThat(outputs("one").properties())
                .filteredOn(file -> file.getKey().endsWith(".csv"))
                .hasSize(15)
                .allSatisfy(file -> {
                    assertThat(Sha256.of(
                                    Files.readAllBytes(scratch.resolve("many").resolve(file.getKey()))))
                            .isEqualTo(file.getValue().asText());
                });
        assertThat(outputs("other").get("estimates.csv"))
                .isNotEqualTo(outputs("one").get("estimates.csv"));
    }

    /** The intercepts' prior applies at the covariates' means, so a covariate's origin changes no rate ratio. */
    @Test
    void aCovariateFarFromZeroIsNotShrunkAway() throws IOException {
        Path data = Files.writeString(
                scratch.resolve("t.csv"),
                Files.readString(EPILEPSY.resolve("trial.csv")).replaceAll("(?m)^(\\d+,\\w+,)", "$120"));
        epilepsy(scratch.resolve("age"), "imputations: 2");
        epilepsy(scratch.resolve("year"), "imputations: 2", "--data", data);
        CsvRow age = rows(scratch.resolve("age/posterior.csv")).get(9);
        assertThat(age.text("parameter")).isEqualTo("beta[age]");
        assertThat(rows(scratch.resolve("year/posterior.csv")).get(9).number("mean"))
                .isCloseTo(age.number("mean"), within(4.5 * Math.sqrt(2) * age.number("mcse")));
    }

    @Test
    void aGridPointEqualsTheNamedRuleToTheByte() throws IOException {
        epilepsy(scratch.resolve("out"), EVERYTHING);
        assertThat(after("grid,0.3,1.6,", "tipping.csv")).hasSize(4).isEqualTo(after("a,", "estimates.csv"));
    }

    private List<String> after(String start, String file) throws IOException {
        return Files.readAllLines(scratch.resolve("out").resolve(file)).stream()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .toList();
    }

    /** Shared random numbers make the two equal, not just equal in distribution. */
    @Test
    void keepIsSetAsideWhenNothingIsRecordedAfterATrigger() throws IOException {
        String plan = Files.readString(Reference.ROOT.resolve("examples/adam/plan.yaml"))
                .replace("file: ", "file: " + Reference.ROOT + "/examples/adam/")
                .replace("participants: ", "participants: " + Reference.ROOT + "/examples/adam/");
        for (String choice : List.of("keep", "set-aside")) {
            Invocation.succeeding(
                    "run",
                    Files.writeString(
                            scratch.resolve("plan.yaml"),
                            plan.replace("first-missing", "dropout, recordedAfter: " + choice)),
                    "--imputations",
                    5,
                    "--out",
                    scratch.resolve(choice));
        }
        assertThat(outputs("keep").get("completed/j2r.csv"))
                .isNotNull()
                .isEqualTo(outputs("set-aside").get("completed/j2r.csv"));
    }

    @Test
    void aFailedRunLeavesEarlierResultsAndAGoodOneReplacesOnlyThem() throws IOException {
        Path out = scratch.resolve("out");
        epilepsy(out, EVERYTHING);
        Files.writeString(out.resolve("notes.csv"), "mine");
        JsonNode before = outputs("out");

        Invocation unconverged = epilepsy(out, "sampler: {warmup: 0, draws: 20}");
        Invocation wrong = epilepsy(out, "rules: [{name: a, omega: 2}]");
        assertThat(List.of(
                        unconverged.status(),
                        wrong.status(),
                        Invocation.of("run").status()))
                .containsExactly(3, 2, 2);
        assertThat(unconverged.out() + wrong.out()).isEmpty();
        assertThat(outputs("out")).isEqualTo(before);

        assertThat(epilepsy(out, "imputations: 2\noutput: {completed: false}")
                        .out()
                        .lines())
                .hasSize(17);
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        "notes.csv",
                        "estimands.csv",
                        "estimand-arms.csv",
                        "estimand-analyses.csv",
                        "manifest.json",
                        "report.html",
                        "estimates.csv",
                        "rates.csv",
                        "analyses.csv",
                        "posterior.csv",
                        "draws.csv",
                        "checks.csv");
    }

    @Test
    void formulasStayTextInEveryFileAndPoolReadsThemBack() throws IOException {
        Path data = Files.writeString(
                scratch.resolve("t.csv"),
                Files.readString(EPILEPSY.resolve("trial.csv"))
                        .replace("progabide", "=SUM(A1)")
                        .replaceAll("(?m)^7,", "@7,"));
        Path out = scratch.resolve("out");
        epilepsy(out, EVERYTHING.replace("progabide", "'=SUM(A1)'"), "--data", data);
        assertThat(outputs("out").fieldNames())
                .toIterable()
                .filteredOn(name -> name.endsWith(".csv"))
                .allSatisfy(name -> assertThat(out.resolve(name)).content().doesNotContainPattern("(?m)(^|,)\"?[=@]"));
        assertThat(Invocation.succeeding("pool", out.resolve("analyses.csv"))
                        .out()
                        .lines())
                .containsExactlyElementsOf(Files.readAllLines(out.resolve("estimates.csv")).stream()
                        .filter(line -> !line.startsWith("observed"))
                        .map(line -> line.replaceFirst(",(post_hoc|0)$", ""))
                        .toList())
                .anyMatch(line -> line.startsWith("cr,'=SUM(A1),4,"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nb-glmm | (?m),\\d\\d+,2$                 | ,3,2
            nb-glm  | (?m),\\d\\d+,2$                 | ,3,2
            nb-glmm | (?m)^(9,.*,2),\\d+,2$           | $1,900000,2
            nb-glm  | (?m)^(9,.*,2),\\d+,2$           | $1,900000,2
            nb-glmm | (?m)^(\\d+,\\w+,\\d+)           | $1000000000
            nb-glm  | (?m)^(\\d+,\\w+,\\d+,\\d+),\\d, | $1,,
            """)
    void awkwardTrialsGiveFiniteEstimates(String model, String pattern, String replacement) throws IOException {
        Path data = Files.writeString(
                scratch.resolve("t.csv"),
                Files.readString(EPILEPSY.resolve("trial.csv")).replaceAll(pattern, replacement));
        Invocation run =
                epilepsy(scratch.resolve("out"), "imputations: 10\nanalysis: {model: " + model + "}", "--data", data);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(rows(scratch.resolve("out/estimates.csv")))
                .hasSize(16)
                .allSatisfy(row -> assertThat(row.number("rate_ratio_upper") + row.number("p_value"))
                        .isFinite());
    }

    @Test
    void aRuleThatFailsLeavesTheOthersTheirResults() throws IOException {
        Path example = Reference.ROOT.resolve("examples/epilepsy");
        String plan = Files.readString(example.resolve("plan.yaml")).replace("imputations: 50", "imputations: 4");
        Path folder = Files.createDirectory(scratch.resolve("failing"));
        Files.writeString(
                folder.resolve("trial.csv"),
                Files.readString(example.resolve("trial.csv")).replaceAll("(?m),(\\d+),2$", ",$1000,2"));
        Invocation.succeeding(
                "run", Files.writeString(folder.resolve("plan.yaml"), plan), "--out", folder.resolve("without"));
        Invocation run = Invocation.of(
                "run",
                Files.writeString(
                        folder.resolve("plan.yaml"),
                        plan.replace(
                                "rules:\n",
                                "rules:\n  - {name: absurd, omega: 0, rateMultiplier: {progabide: 1000000}}\n")),
                "--out",
                folder.resolve("with"));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err())
                .contains("error: Rule \"absurd\" could not be imputed", "The other rules' results are in");
        assertThat(List.of("estimates.csv", "estimands.csv", "completed/j2r.csv"))
                .allSatisfy(file -> assertThat(folder.resolve("with").resolve(file))
                        .hasSameBinaryContentAs(folder.resolve("without").resolve(file)));
        assertThat(folder.resolve("with/report.html")).content().contains("This leaves out absurd");
    }
}
