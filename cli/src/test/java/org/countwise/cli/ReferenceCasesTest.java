package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.countwise.cli.verify.CaseComparison;
import org.countwise.cli.verify.ReferenceCheck;
import org.countwise.input.Reference;
import org.countwise.input.plan.yaml.YamlDocument;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs against reference values that were made in R by another route. */
@Tag("integration")
class ReferenceCasesTest {
    @ParameterizedTest
    @CsvSource({
        "examples/bladder, plan, auto",
        "examples/epilepsy, plan, published",
        "examples/bladder, plan, published",
        "evidence/reference/cases/zeros, plan, published",
        "evidence/reference/cases/sparse, plan, auto",
        "evidence/reference/cases/large-counts, plan, auto",
        "evidence/reference/cases/three-arm, plan, auto",
        "evidence/reference/cases/three-arm, strategies, auto",
        "evidence/reference/cases/three-arm, treatment-policy, auto",
        "evidence/reference/cases/three-arm, other-reference, auto",
        "evidence/reference/cases/frailty, plan, auto"
    })
    void agreeWithinMonteCarloError(String folder, String name, String sampler, @TempDir Path scratch)
            throws IOException {
        Path source = Reference.ROOT.resolve(folder);
        Path plan = Files.writeString(
                scratch.resolve("plan.yaml"),
                Files.readString(source.resolve(name + ".yaml")) + "sampler: {method: " + sampler + "}\n");
        Invocation.succeeding(
                "run",
                plan,
                "--data",
                source.resolve("trial.csv"),
                "--imputations",
                200,
                "--out",
                scratch.resolve("out"));
        Path expected = Reference.ROOT
                .resolve("evidence/reference/cases")
                .resolve(source.getFileName())
                .resolve("expected-" + name);
        assertThat(new CaseComparison(scratch.resolve("out"), file -> YamlDocument.load(expected.resolve(file))).all())
                .allMatch(ReferenceCheck::passed);
    }

    @Test
    void verifyCoversTheOtherCasesAndWritesADatedRecord(@TempDir Path folder) throws IOException {
        assertThat(Invocation.succeeding("verify", "--out", folder).out())
                .contains(
                        "Imputed means under lmcf",
                        "Common parameters",
                        "Estimand percent-change-shift",
                        "estimator mmrm",
                        "estimator lwyy",
                        "test log-rank",
                        "test cmh",
                        "The anchored variance",
                        "The bootstrap's pooling")
                .contains(Stream.of(
                                "Zero-inflated",
                                "Beta-binomial",
                                "Correlation with a floor",
                                "Periods cut short",
                                "Gamma frailty, with deaths",
                                "Hurdle",
                                "Dispersion and effects by arm",
                                "Retrieved dropouts")
                        .map(subject -> subject + ": Leave-one-out elpd")
                        .toList())
                .doesNotContain("FAIL");
        assertThat(folder.toFile().listFiles())
                .singleElement()
                .satisfies(record -> assertThat(record)
                        .content()
                        .containsPattern("Date: \\d{4}-.*")
                        .contains("checks passed"));
    }

    @Test
    void theComparisonFailsAWrongRule(@TempDir Path scratch) throws IOException {
        Invocation.epilepsy(
                scratch.resolve("out"),
                "rules: [{name: assigned, omega: 0}, {name: intermediate, omega: 0.5}, {name: j2r, omega: 0.7}]\nimputations: 400");
        assertThat(new CaseComparison(
                                scratch.resolve("out"),
                                file -> YamlDocument.load(Reference.ROOT.resolve(
                                        "evidence/reference/cases/epilepsy/expected-plan/" + file)))
                        .all())
                .filteredOn(check -> !check.passed())
                .extracting(ReferenceCheck::subject)
                .contains("Imputed means under j2r", "Pooled estimates");
    }
}
