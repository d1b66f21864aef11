package org.countwise.statistics.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Locale;
import org.countwise.input.Reference;
import org.countwise.input.Trials;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.CovariateEffects;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.junit.jupiter.api.Test;

class LeaveOneOutTest {
    @Test
    void smoothingEqualsLoos() {
        assertThat(Reference.rows("values/smoothing.csv")).isNotEmpty().allSatisfy(row -> {
            double[] logs = row.numbers("log_likelihood");
            ParetoSmoothing smoothed =
                    ParetoSmoothing.of(Arrays.stream(logs).map(log -> -log).toArray());
            assertThat(new double[] {smoothed.shape(), LeaveOneOut.predictive(logs, smoothed)})
                    .containsExactly(new double[] {row.number("k"), row.number("elpd")}, within(1e-8));
        });
    }

    @Test
    void aRectanglesProbabilityEqualsMvtnorms() {
        assertThat(Reference.rows("values/rectangles.csv")).isNotEmpty().allSatisfy(row -> {
            Trial trial = Trials.copies(
                    1,
                    4,
                    Arrays.stream(row.numbers("counts")).mapToInt(y -> (int) y).toArray());
            ModelLayout layout = new ModelLayout(
                    trial,
                    Trials.model(
                            CovariateEffects.COMMON,
                            Correlation.valueOf(row.text("structure").toUpperCase(Locale.ROOT))));
            double[] values = {
                Math.log(2), Math.log(3), Math.log(1.5), Math.log(4), 0, 0, 0, 0, 0.8, 0.8, 0.8, 0.8, row.number("rho")
            };
            assertThat(new Parameters(layout, values)
                            .jointLaw()
                            .logProbability(0, 2048, RandomStream.of(1, RandomStream.Purpose.LEAVE_ONE_OUT, 0, 0)))
                    .isCloseTo(Math.log(row.number("probability")), within(0.005));
        });
    }
}
