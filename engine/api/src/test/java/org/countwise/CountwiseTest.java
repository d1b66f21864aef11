package org.countwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The API of release 1.0.0. The consumer project in {@code system-tests} runs this too, so it uses nothing else. */
@Tag("integration")
class CountwiseTest {
    private static final Path PLAN = Path.of(System.getProperty("examples", "../../examples"), "epilepsy", "plan.yaml");

    @TempDir
    Path folder;

    @Test
    void runsAPlan() {
        Countwise.Result result = Countwise.plan(PLAN)
                .data(PLAN.resolveSibling("trial.csv"))
                .imputations(5)
                .seed(2)
                .threads(2)
                .run(folder);
        Countwise.Estimate first = result.estimates().get(0);
        assertThat(List.of(first.rule(), first.arm(), first.visit())).containsExactly("observed", "progabide", "1");
        // From glmmTMB, as in evidence/reference/cases/epilepsy/expected-plan/estimates.csv.
        assertThat(new double[] {
                    first.logRateRatio(),
                    first.standardError(),
                    first.rateRatio(),
                    first.lower(),
                    first.upper(),
                    first.pValue()
                })
                .containsExactly(new double[] {-0.40372, 0.18364, 0.66783, 0.46596, 0.95716, 0.02792}, within(1e-4));
        assertThat(result.estimates()).hasSize(16);
        assertThat(result.warnings()).doesNotContainNull();
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void refusesBadInputByKind() {
        CountwiseException refusal = catchThrowableOfType(
                CountwiseException.class,
                () -> Countwise.plan(PLAN).imputations(1).run(folder));
        assertThat(refusal.kind()).isEqualTo(CountwiseException.Kind.INVALID_INPUT);
        assertThat(refusal).hasMessageContaining("at least 2 imputations");
    }
}
