package org.countwise.statistics.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Normal;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.work.Workers;
import org.junit.jupiter.api.Test;

class ChecksTest {
    private static final List<String> VISITS = List.of("1", "2");

    @Test
    void residualsAndTestsEqualRs() {
        List<CsvRow> inputs = Reference.rows("values/check-inputs.csv");
        int[] observed = inputs.stream().mapToInt(row -> row.whole("observed")).toArray();
        List<double[]> replicates =
                inputs.stream().map(row -> row.numbers("replicates")).toList();
        int size = replicates.get(0).length;
        MarginalChecks marginal = new MarginalChecks(
                VISITS,
                observed,
                inputs.stream().mapToDouble(row -> row.number("fitted")).toArray(),
                size);
        RankCorrelations dependence = new RankCorrelations(VISITS, observed, size);
        IntStream.range(0, size).forEach(s -> {
            int[] counts = replicates.stream().mapToInt(cell -> (int) cell[s]).toArray();
            marginal.add(s, counts);
            dependence.add(s, counts);
        });
        double[] residuals = marginal.residuals(cell -> inputs.get(cell).number("uniform"));
        assertThat(residuals)
                .containsExactly(
                        inputs.stream()
                                .mapToDouble(row -> row.number("residual"))
                                .toArray(),
                        within(1e-12));

        Map<List<String>, ModelChecks.Check> found = Stream.of(
                        Uniformity.checks(ModelChecks.Kind.UNIFORMITY, VISITS, residuals),
                        marginal.checks(),
                        dependence.checks())
                .flatMap(List::stream)
                .collect(Collectors.toMap(check -> List.of(check.check().key(), check.scope()), check -> check));
        assertThat(Reference.rows("values/checks.csv")).hasSize(found.size()).allSatisfy(row -> {
            assertThat(found.get(row.key("check", "scope")).statistic())
                    .isCloseTo(row.number("statistic"), within(1e-10));
            assertThat(found.get(row.key("check", "scope")).pValue()).isCloseTo(row.number("p_value"), within(1e-6));
        });
    }

    @Test
    void dropoutAfterHighCountsShiftsMarginalResidualsButNotConditionalOnes() {
        Trial trial = Trials.copies(4000, 2, 0, 0);
        Parameters truth = new Parameters(
                new ModelLayout(trial, Trials.model(CovariateEffects.COMMON, Correlation.AR1)),
                new double[] {1, 1, 0, 0, 0.8, 0.8, 0.7});
        Random random = new Random(1);
        double[] marginal = new double[trial.count().length];
        for (int i = 0; i < trial.size(); i++) {
            double first = random.nextGaussian();
            double second = 0.7 * first + Math.sqrt(0.51) * random.nextGaussian();
            trial.count()[2 * i] = truth.assigned(i, 0).countAt(first);
            trial.count()[2 * i + 1] = trial.count()[2 * i] > 2
                    ? Trial.MISSING
                    : truth.assigned(i, 1).countAt(second);
            marginal[2 * i] = Normal.cdf(first);
            marginal[2 * i + 1] = trial.hasCount(i, 1) ? Normal.cdf(second) : Double.NaN;
        }
        assertThat(Uniformity.checks(ModelChecks.Kind.UNIFORMITY, VISITS, marginal)
                        .get(2)
                        .pValue())
                .isLessThan(1e-10);
        try (Workers workers = new Workers(2)) {
            assertThat(Uniformity.checks(
                            ModelChecks.Kind.CONDITIONAL_UNIFORMITY,
                            VISITS,
                            PredictiveChecks.conditionalResiduals(truth, 1, workers)))
                    .allSatisfy(check -> assertThat(check.pValue()).isGreaterThan(0.001));
        }
    }
}
