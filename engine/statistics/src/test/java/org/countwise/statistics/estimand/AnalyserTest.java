package org.countwise.statistics.estimand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AnalyserTest {
    private static final Map<String, AnalysisSpec> MODELS = Map.of(
            "nb-glmm", new AnalysisSpec(AnalysisSpec.Model.NB_GLMM, null),
            "nb-glm", new AnalysisSpec(AnalysisSpec.Model.NB_GLM, AnalysisSpec.Information.EXPECTED),
            "nb-glm observed", new AnalysisSpec(AnalysisSpec.Model.NB_GLM, AnalysisSpec.Information.OBSERVED),
            "nb-gee", new AnalysisSpec(AnalysisSpec.Model.NB_GEE, null));

    static Stream<Arguments> fits() {
        return Reference.rows("values/analyses.csv").stream()
                .map(row -> Arguments.of(row.text("trial"), row.text("model"), row));
    }

    private static double[] part(List<Estimate> estimates, boolean contrasts, ToDoubleFunction<Estimate> part) {
        return estimates.stream()
                .filter(estimate -> estimate.key().contrast() == contrasts)
                .mapToDouble(part)
                .toArray();
    }

    private static List<Estimate> observed(Trial trial, AnalysisSpec model) {
        return new Analyser(trial, model).observed().estimates();
    }

    private static void assertErrors(double[] variances, double[] expected) {
        assertThat(variances).hasSameSizeAs(expected);
        IntStream.range(0, expected.length)
                .forEach(k -> assertThat(Math.sqrt(variances[k])).isCloseTo(expected[k], withinPercentage(0.1)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("fits")
    void fitsEqualRsAtBoundariesToo(String name, String model, CsvRow row) {
        Trial trial = Reference.trial(name);
        List<Estimate> found = observed(trial, MODELS.get(model));
        assertThat(part(found, true, Estimate::estimate)).containsExactly(row.numbers("estimates"), within(1e-4));
        assertThat(part(found, false, Estimate::estimate)).containsExactly(row.numbers("log_rates"), within(1e-4));
        assertErrors(part(found, true, Estimate::variance), row.numbers("se"));
        assertErrors(part(found, false, Estimate::variance), row.numbers("rate_se"));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("fits")
    void aFitThatStartsFromTheRecordedCountsEqualsRsToo(String name, String model, CsvRow row) {
        Trial trial = Reference.trial(name);
        List<Estimate> found = fromRecorded(trial, MODELS.get(model), List.of(Estimand.BY_VISIT));
        assertThat(part(found, true, Estimate::estimate)).containsExactly(row.numbers("estimates"), within(1e-4));
        assertErrors(part(found, true, Estimate::variance), row.numbers("se"));
    }

    /** The trial's counts, analysed as if a quarter of them had been imputed under a multiplier. */
    static List<Estimate> fromRecorded(Trial whole, AnalysisSpec model, List<Estimand> asked) {
        return new Analyser(withHoles(whole), model, asked)
                .analyse(whole.count(), 0, true, true, 0.95)
                .estimates();
    }

    private static Trial withHoles(Trial t) {
        Random random = new Random(1);
        return new Trial(
                t.participants(),
                t.arms(),
                t.visits(),
                t.arm(),
                t.trigger(),
                Arrays.stream(t.count())
                        .map(y -> random.nextInt(4) == 0 ? Trial.MISSING : y)
                        .toArray(),
                t.exposure(),
                t.covariates(),
                List.of(),
                t.baseline());
    }

    @Test
    void noDigitDependsOnWhatWasAnalysedBefore() {
        Trial whole = Reference.trial("three-arms");
        Trial trial = withHoles(whole);
        List<Estimand> asked =
                Estimand.besideByVisit(Trials.plan(trial.visitCount(), "estimands: [{name: e, summary: rate-ratio}]")
                        .estimands());
        AnalysisSpec model = MODELS.get("nb-glmm");
        Analyser shared = new Analyser(trial, model, asked);
        Random random = new Random(2);
        for (int k = 0; k < 10; k++) {
            int[] counts = IntStream.range(0, trial.count().length)
                    .map(cell -> trial.count()[cell] < 0 ? random.nextInt(12) : trial.count()[cell])
                    .toArray();
            Dataset dataset = new Dataset(new RuleId.Named("r"), 1, trial, counts, true);
            assertThat(shared.analyse(dataset).estimates())
                    .allMatch(Estimate::hasVariance)
                    .isEqualTo(
                            new Analyser(trial, model, asked).analyse(dataset).estimates());
        }
    }

    @Test
    void aCovariatesScaleAndOriginDoNotMatter() {
        Trial t = Reference.trial("three-arms");
        Column huge = Column.numeric(
                "x",
                Arrays.stream(t.covariates().get(0).values())
                        .map(x -> 1e12 + 1e7 * x)
                        .toArray());
        Trial moved = new Trial(
                t.participants(),
                t.arms(),
                t.visits(),
                t.arm(),
                t.trigger(),
                t.count(),
                t.exposure(),
                List.of(huge, t.covariates().get(1)),
                List.of());
        MODELS.values()
                .forEach(model -> assertThat(part(observed(moved, model), true, Estimate::estimate))
                        .containsExactly(part(observed(t, model), true, Estimate::estimate), within(1e-8)));
    }

    @Test
    void anArmOfZerosDoesNotConverge() {
        Trial trial = Reference.trial("epilepsy");
        int[] counts = IntStream.range(0, trial.count().length)
                .map(cell -> trial.arm()[cell / 4] == 1 ? 0 : trial.count()[cell])
                .toArray();
        MODELS.values()
                .forEach(model -> assertThat(new Analyser(trial, model).estimate(counts))
                        .hasSize(12)
                        .noneMatch(Estimate::exists));
    }

    @Test
    void theZeroCheckExpectsWhatGlmmTmbDoes() {
        assertThat(Reference.rows("values/mixed-model-zeros.csv"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.number("observed")
                                / ZeroCheck.of(Reference.trial(row.text("trial")), 1)
                                        .orElseThrow()
                                        .statistic())
                        .isCloseTo(row.number("expected"), within(4.5 * row.number("sd") / Math.sqrt(2000))));
    }
}
