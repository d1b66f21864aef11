package org.countwise.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.countwise.input.Fuzz;
import org.countwise.input.table.PostedAnalysis;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.InputException;
import org.countwise.statistics.pool.RubinRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostedAnalysisTest {
    private static final String FILE = """
            rule,imputation,arm,visit,estimate,variance
            j2r,1,'=High,4,-0.2,0.04
            j2r,2,'=High,4,-0.4,0.06
            """;

    private static FilePooling pool(byte[] file) {
        return FilePooling.of(
                "a.csv",
                PostedAnalysis.read("a.csv", () -> new ByteArrayInputStream(file)),
                new RubinRules(0.95, Double.POSITIVE_INFINITY));
    }

    @Test
    void guardedLabelsAndEuropeanNumbersReadBack() {
        for (byte[] file : List.of(
                FILE.getBytes(UTF_8), FILE.replace(',', ';').replace('.', ',').getBytes(StandardCharsets.UTF_16))) {
            PooledEstimate effect =
                    ByVisit.ratios(pool(file).summaries().get(0)).get(0);
            assertThat(effect.key().arm()).isEqualTo("=High");
            assertThat(effect.se()).isCloseTo(Math.sqrt(0.05 + 1.5 * 0.02), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            j2r,2,'=High,4,0,1  | row 4 repeats
            j2r,3,'=High,4,0,-1 | row 4: the variance "-1" must be a positive number
            j2r,1,Low,4,0,1     | no row for imputation 2
            cr,1,Low,4,0,1      | only one imputation
            """)
    void aWrongRowIsNamed(String row, String message) {
        assertThatThrownBy(() -> pool((FILE + row).getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aDamagedFileIsReadOrRefused() {
        assertThat(Fuzz.refusals(
                        FILE.getBytes(UTF_8),
                        2000,
                        bytes -> PostedAnalysis.read("a.csv", () -> new ByteArrayInputStream(bytes))))
                .isBetween(1, 1999);
    }
}
