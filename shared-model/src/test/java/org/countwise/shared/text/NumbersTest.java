package org.countwise.shared.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "+1., 1", "-.5, -0.5", "1E3, 1000", "2e-2, 0.02", "007, 7"})
    void aDecimalIsRead(String text, double value) {
        assertThat(Numbers.parse(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", " 1", "1,5", "1d", "1f", "0x1p3", "NaN", "Infinity", "1e999", "1e", "--1"})
    void whatOnlyJavaWouldReadIsNoNumber(String text) {
        assertThat(Numbers.parse(text)).isNaN();
    }

    @Test
    void zeroHasNoSign() {
        assertThat(Double.doubleToRawLongBits(Numbers.parse("-0"))).isZero();
        assertThat(List.of(Numbers.exact(-0.0), Numbers.fixed(-0.0001, 2))).containsExactly("0", "0.00");
    }

    /** Java 17's own {@code Double.toString} gives 2e23 as 1.9999999999999998E23. */
    @ParameterizedTest
    @CsvSource({"3, 3", "0.1, 0.1", "1e14, 100000000000000", "2e23, 2.0E23", "-Infinity, -Inf", "NaN, ''"})
    void exactTextIsTheShortest(double value, String text) {
        assertThat(Numbers.exact(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.000",
        "0.001, 0.00100",
        "0.00213, 0.00213",
        "0.09999, 0.100",
        "-0.000819, -0.000819",
        "1.23456e-12, 1.23e-12",
        "-12.3456, -12.346",
        "1234.4, 1234",
        "1234567, 1.23e+06",
        "Infinity, Inf"
    })
    void briefTextNeverHidesAValue(double value, String text) {
        assertThat(Numbers.brief(value)).isEqualTo(text);
    }

    @Test
    void numbersAreRoundedForReading() {
        assertThat(List.of(0.125, 0.375, 2.675)).map(x -> Numbers.fixed(x, 2)).containsExactly("0.12", "0.38", "2.67");
        assertThat(List.of(0.00009, 0.0001, 0.04996))
                .map(Numbers::pValue)
                .containsExactly("<0.0001", "0.0001", "0.0500");
        assertThat(List.of(0.95, 0.975, 0.07, 1.0)).map(Numbers::percent).containsExactly("95%", "97.5%", "7%", "100%");
        assertThat(List.of(1.5, 2.0004, 0.12345)).map(Numbers::rounded).containsExactly("1.5", "2", "0.123");
        assertThat(List.of(1234.0, 0.01234, 0.999)).map(Numbers::twoDigits).containsExactly("1200", "0.012", "1");
    }

    @Test
    void thousandsAreGroupedAsJavasFormatterDoes() {
        Random random = new Random(1);
        for (int round = 0; round < 1000; round++) {
            long value = random.nextLong() >> random.nextInt(64);
            assertThat(Numbers.grouped(value)).isEqualTo(String.format(Locale.US, "%,d", value));
        }
    }
}
