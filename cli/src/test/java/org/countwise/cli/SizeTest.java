package org.countwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.countwise.input.table.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeTest {
    private static Invocation size(String numbers, String more) {
        Object[] values = numbers.split(" ", -1);
        return Invocation.of((Object[]) ("size --format csv "
                        + String.format("--rate %s --rate-ratio %s --dispersion %s --exposure %s --power %s ", values)
                        + more)
                .strip()
                .split(" ", -1));
    }

    private static CsvRow answer(String numbers, String more) {
        return CsvRow.all(size(numbers, more).out().getBytes(UTF_8)).get(0);
    }

    /** The last column names the R package that gives that size for the reference arm. */
    @ParameterizedTest
    @CsvSource({
        "0.8 0.85 0.4 0.75 0.8, '', 1316, 1316, MKpower",
        "1.8 0.65 0.8 1 0.9, --allocation 2, 124, 248, MKpower",
        "1.16 1 0.46 1 0.8, --null-value 1.15, 1063, 1063, gsDesignNB",
        "1.5 1 0.5 1 0.9, --allocation 2 --null-value 1.25, 370, 740, gsDesignNB",
        "1.8 0.65 0.8 1 0.9, --dropout 0.25, 190, 190, NBDesign"
    })
    void theSizesAreThoseOfOtherPackages(String numbers, String more, int reference, int active, String source) {
        CsvRow row = answer(numbers, more);
        assertThat(List.of(row.whole("reference"), row.whole("active"), row.whole("total")))
                .as(source)
                .containsExactly(reference, active, reference + active);
        double wanted = Double.parseDouble(numbers.replaceAll(".* ", ""));
        assertThat(row.number("power")).isBetween(wanted, wanted + 0.003);
    }

    /** Poisson counts carry information in proportion to their time, and the mean time at a constant hazard is p / −log(1 − p) of the whole. */
    @Test
    void forPoissonCountsDropoutActsAsAShorterFollowUp() {
        Random random = new Random(28);
        for (int trial = 0; trial < 20; trial++) {
            double share = random.nextDouble(0.01, 0.99);
            CsvRow leaving = answer("2 0.8 0 1 0.8", "--dropout " + share);
            assertThat(leaving.number("power"))
                    .isCloseTo(
                            answer("2 0.8 0 " + share / -Math.log1p(-share) + " 0.8", "")
                                    .number("power"),
                            within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1 1 0.5 1 0.9, '', is the null value",
        "1 1.3 0.5 1 0.9, --null-value 1.15, wrong side",
        "1 0.7 0.5 1 90, '', --power must be",
        "NaN 0.7 0.5 1 0.9, '', --rate must be",
        "1 0.7 -1 1 0.9, '', --dispersion must be",
        "1 0.7 0.5 1 0.9, --dropout 1, --dropout must be",
        "1 0.9999999 0.5 1 0.9, '', more than a billion"
    })
    void whatHasNoAnswerIsRefused(String numbers, String more, String message) {
        Invocation run = size(numbers, more);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }
}
