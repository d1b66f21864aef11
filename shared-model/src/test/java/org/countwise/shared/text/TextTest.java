package org.countwise.shared.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =1+1    | '=1+1
            @SUM(A) | '@SUM(A)
            -2 mg   | '-2 mg
            +       | '+
            '=x     | ''=x
            -2.5    | -2.5
            +1      | +1
            it's    | it's
            """)
    void formulasStayTextAndReadBack(String label, String written) {
        assertThat(CsvOutput.field(label)).isEqualTo(written);
        assertThat(CsvOutput.unguard(written)).isEqualTo(label);
    }

    @Test
    void writtenNumbersReadBackToTheBit() {
        new Random(1)
                .longs(20_000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(x -> assertThat(Numbers.parse(Numbers.exact(x))).isEqualTo(x));
        assertThat(Numbers.exact(Double.POSITIVE_INFINITY)).isEqualTo("Inf");
    }

    @Test
    void labelsMatchAsNumbersOnlyWhereThatIsUnambiguous() {
        assertThat(Labels.match(List.of("4", "8"), List.of("4.0", "08", "x"))).isEqualTo(Map.of("4.0", 0, "08", 1));
        assertThat(Labels.match(List.of("1.1"), List.of("1.1", "1.10"))).isEqualTo(Map.of("1.1", 0));
        assertThat(Labels.match(List.of("1.1", "1.10"), List.of("1.100"))).isEmpty();
    }

    @Test
    void labelsSortByCodePoint() {
        assertThat(Stream.of("😀", "a", "Ａ", "B").sorted(Labels.ORDER)).containsExactly("B", "a", "Ａ", "😀");
    }
}
