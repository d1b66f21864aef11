package org.countwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library's verbs. */
@Tag("integration")
class LibraryTest {
    private static final Path EPILEPSY = Reference.ROOT.resolve("examples/epilepsy");
    private static final Plan PLAN = Plan.read(EPILEPSY.resolve("plan.yaml")).toBuilder()
            .imputations(10)
            .keep("stopped")
            .build();
    private static final Fit FIT = Countwise.fit(PLAN, PLAN.trial());
    private static final Rule JUMP = Rule.omega("j2r", 1);

    @TempDir
    Path folder;

    private static List<CsvRow> rows(Path file) throws IOException {
        return CsvRow.all(Files.readAllBytes(file));
    }

    private void assertSameFiles(String one, String other) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(one))) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv")))
                    .hasSizeGreaterThan(6)
                    .allSatisfy(file -> assertThat(file)
                            .hasSameBinaryContentAs(folder.resolve(other)
                                    .resolve(folder.resolve(one).relativize(file))));
        }
    }

    @Test
    void aPlanBuiltInCodeOnColumnsInMemoryGivesTheBytesOfTheFiles() throws IOException {
        List<CsvRow> rows = rows(EPILEPSY.resolve("trial.csv"));
        Columns columns = Columns.empty()
                .text("arm", rows.stream().map(row -> row.text("arm")).toArray(String[]::new))
                .numbers("id", rows.stream().mapToInt(row -> row.whole("id")).toArray());
        for (String name : List.of("age", "baseline", "stopped", "period", "seizures", "weeks")) {
            columns = columns.numbers(
                    name, rows.stream().mapToDouble(row -> row.number(name)).toArray());
        }
        Plan built = Plan.builder()
                .participant("id")
                .arm("arm")
                .visit("period")
                .count("seizures")
                .exposure("weeks", 2)
                .reference("placebo")
                .visits(1, 2, 3, 4)
                .baselineCount("baseline", 8)
                .covariates("age")
                .triggerVisit("stopped")
                .imputations(10)
                .build();
        assertThat(Countwise.check(built, Trial.of(columns)).toString()).contains("59 participants in 2 arms");
        Countwise.fit(built, Trial.of(columns)).analyse().write(folder.resolve("memory"));
        Countwise.plan(EPILEPSY.resolve("plan.yaml")).imputations(10).run(folder.resolve("files"));
        assertSameFiles("memory", "files");
    }

    @Test
    void rulesGivenToAFitGiveWhatThePlanInTheirManifestGives() throws IOException {
        Rule mixed = Rule.strategy("mixed", "copy-reference")
                .rateMultiplier("progabide", 2)
                .by("stopped", Map.of("3", Rule.omega("inner", 0, 0, 1, 1)));
        Results results = FIT.analyse(List.of(JUMP, mixed), Grid.of("g").omega(0, 1, 3));
        results.write(folder.resolve("later"));
        String plan = Json.MAPPER
                .readTree(folder.resolve("later/manifest.json").toFile())
                .get("plan")
                .toString();
        Countwise.fit(Plan.parse(plan), PLAN.trial()).analyse().write(folder.resolve("planned"));
        assertSameFiles("later", "planned");
        assertThat(results.estimates()).extracting(Countwise.Estimate::rule).containsOnly("observed", "j2r", "mixed");
        assertThat(results.rates())
                .extracting(Results.Rate::rate)
                .isEqualTo(rows(folder.resolve("later/rates.csv")).stream()
                        .map(row -> row.number("rate"))
                        .toList());
        assertThat(results.tippingPoints()).hasSize(4);
    }

    @Test
    void theDatasetsAreThoseOfTheCompletedFile() throws IOException {
        FIT.analyse(JUMP).write(folder);
        List<Dataset> datasets = FIT.impute(JUMP).toList();
        assertThat(rows(folder.resolve("completed/j2r.csv")))
                .hasSize(10 * 59 * 4)
                .allSatisfy(row -> {
                    Dataset dataset = datasets.get(row.whole("imputation") - 1);
                    int i = dataset.participants().indexOf(row.text("participant"));
                    int j = dataset.visits().indexOf(row.text("visit"));
                    assertThat(List.of(
                                    dataset.arm(i),
                                    dataset.count(i, j),
                                    dataset.exposure(i, j),
                                    dataset.imputed(i, j),
                                    dataset.afterTrigger(i, j),
                                    dataset.number("baseline", i),
                                    dataset.text("stopped", i)))
                            .isEqualTo(List.of(
                                    row.text("arm"),
                                    row.whole("count"),
                                    row.number("exposure"),
                                    row.whole("imputed") == 1,
                                    row.whole("after_trigger") == 1,
                                    row.number("baseline"),
                                    row.text("stopped")));
                });
        assertThatThrownBy(() -> datasets.get(0).count(0, 4)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void ownAnalysesArePooledAsMiceDoes() {
        assertThat(Reference.rows("values/pooling.csv")).isNotEmpty().allSatisfy(row -> {
            Pooled pooled = Countwise.pool(
                    IntStream.range(0, row.numbers("estimates").length)
                            .mapToObj(m -> Analysis.of(row.numbers("estimates")[m], row.numbers("variances")[m]))
                            .toList(),
                    row.number("confidence"),
                    row.number("complete_df"));
            assertThat(new double[] {pooled.standardError(), pooled.pValue()})
                    .containsExactly(new double[] {row.number("se"), row.number("p_value")}, within(1e-9));
            assertThat(Math.exp(pooled.upper())).isCloseTo(row.number("upper"), withinPercentage(1e-7));
        });
        // The estimates 1 to 10 have a variance of 55 / 6.
        assertThat(FIT.pool(JUMP, dataset -> Analysis.of(dataset.imputation(), 2))
                        .standardError())
                .isCloseTo(Math.sqrt(2 + 1.1 * 55 / 6), within(1e-12));
        assertThatThrownBy(() ->
                        FIT.pool(JUMP, dataset -> dataset.imputation() == 1 ? Analysis.failed() : Analysis.of(0, 1)))
                .isInstanceOf(CountwiseException.class)
                .hasMessageContaining("1 of the 10 analyses failed");
        assertThatThrownBy(() -> Analysis.of(0, -1)).hasMessageContaining("positive variance");
    }

    @Test
    void mistakesAreNamedWithoutALineThatDoesNotExist() {
        assertThatThrownBy(() -> PLAN.toBuilder()
                        .set("pooling.confidense", 0.9)
                        .imputations(1)
                        .build())
                .isInstanceOf(CountwiseException.class)
                .hasMessageContainingAll("the plan: pooling.confidense is not a known key", "imputations must be");
        assertThatThrownBy(() -> FIT.impute(Rule.omega("r", 2)))
                .hasMessageContaining("rules[0].omega must be a number from 0 to 1");
        assertThatThrownBy(() -> FIT.analyse(JUMP.rateMultiplier("progabid", 2)))
                .hasMessageContaining("Did you mean \"progabide\"?");
        assertThatThrownBy(() -> Columns.empty().numbers("a", 1, 2).text("b", "x"))
                .hasMessageContaining("has 1 values, and the others 2");
        assertThatThrownBy(() -> Trial.read(folder.resolve("absent.csv")))
                .isInstanceOf(CountwiseException.class)
                .hasMessageContaining("no such file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Sampling", "Checking the model", "Imputing and analysing", "Writing"})
    void everyStageReportsAndCanBeCancelled(String stage) {
        Set<String> seen = ConcurrentHashMap.newKeySet();
        Options options = Options.defaults()
                .threads(2)
                .onProgress((name, done, total) -> seen.add(name))
                .cancelWhen(() -> seen.contains(stage));
        assertThatThrownBy(() ->
                        Countwise.fit(PLAN, PLAN.trial(), options).analyse().write(folder.resolve("out")))
                .isInstanceOf(CancellationException.class)
                .hasMessageContaining(stage);
        assertThat(folder).isEmptyDirectory();
    }

    /** So many draws are taken in batches, and the last batch is not full. */
    @Test
    void eachOfManyImputationsIsAnalysedOnce() throws IOException {
        Plan many = PLAN.toBuilder().imputations(301).build();
        Countwise.fit(many, many.trial()).analyse().write(folder);
        assertThat(rows(folder.resolve("analyses.csv")).stream()
                        .filter(row -> row.text("rule").equals("j2r")
                                && row.text("visit").equals("4"))
                        .map(row -> row.whole("imputation")))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 301).boxed().toList());
    }

    @Test
    void anInterruptCancels() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(FIT::analyse).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void estimandsAskedOfAFitGiveTheRowsOfTheirFile() throws IOException {
        Results results = FIT.estimands(
                        Estimand.of("fewer", "rate-difference")
                                .visits(3, 4)
                                .per(4)
                                .sandwich(),
                        Estimand.of("halved", "responder-odds-ratio")
                                .reduction(50)
                                .triggeredIsFailure())
                .analyse(JUMP);
        results.write(folder);
        assertThat(results.estimands().stream()
                        .map(row -> List.of(row.estimand(), row.rule(), row.method(), row.value(), row.upper())))
                .hasSize(4)
                .isEqualTo(rows(folder.resolve("estimands.csv")).stream()
                        .map(row -> List.of(
                                row.text("estimand"),
                                row.text("rule"),
                                row.text("method"),
                                row.number("value"),
                                row.number("upper")))
                        .toList());
        EstimandResult fewer = results.estimands().get(1);
        assertThat(fewer.value())
                .isCloseTo(fewer.armValue().value() - fewer.versusValue().value(), withinPercentage(5));
        assertThatThrownBy(() ->
                        FIT.estimands(Estimand.of("e", "rate-ratio").visits(9)).analyse())
                .isInstanceOf(CountwiseException.class)
                .hasMessageContaining("9");
    }

    /** The epilepsy trial has 31 participants on progabide and 28 on placebo. */
    @Test
    void aResultNamesItsTestAndItsParticipantsAndSubgroupsHaveAnInteractionTest() {

        Results results = FIT.estimands(
                        Estimand.of("ranks", "rate-shift").test("wilcoxon"),
                        Estimand.of("split", "rate-ratio").subgroups("stopped").interactionModel())
                .analyse(JUMP);
        EstimandResult ranks = results.estimands().get(1);
        assertThat(List.of(ranks.rule(), ranks.estimator(), ranks.test()))
                .containsExactly("j2r", "hodges-lehmann", "wilcoxon");
        assertThat(List.of(ranks.armValue().participants(), ranks.versusValue().participants(), ranks.participants()))
                .containsExactly(31, 28, 59);
        assertThat(ranks.significant()).isEqualTo(ranks.pValue() < 0.05);
        assertThat(results.interactions())
                .extracting(test -> test.estimand() + " " + test.column() + " " + test.rule())
                .containsExactly("split stopped observed", "split stopped j2r");
    }

    @Test
    void aComparisonPrefersCorrelatedVisitsAndHoldsThePlansOwnAnswer() {
        Plan plan = PLAN.toBuilder()
                .set("compare.correlation", List.of("ar1", "independent"))
                .build();
        List<Comparison.Model> models =
                Countwise.compare(plan, PLAN.trial(), Options.defaults()).models();
        assertThat(models).extracting(Comparison.Model::correlation).containsExactly("ar1", "independent");
        assertThat(models.get(1).difference())
                .isEqualTo(models.get(1).elpd() - models.get(0).elpd());
        assertThat(models.get(0).primary())
                .extracting(EstimandResult::value)
                .isNotEmpty()
                .isSubsetOf(FIT.analyse().estimands().stream()
                        .map(EstimandResult::value)
                        .toList());
    }
}
