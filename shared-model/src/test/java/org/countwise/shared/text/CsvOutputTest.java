package org.countwise.shared.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvOutputTest {
    /** A field of RFC 4180, quoted or plain, and the comma or line feed that ends it. */
    private static final Pattern FIELD = Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*+)\"|([^\",\\r\\n]*+))[,\\n]");

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Test
    void rowsHoldLabelsAndNumbers() {
        try (CsvOutput csv = new CsvOutput(bytes, "arm,n,a,b,c")) {
            csv.label("5 µg, \"low\"")
                    .whole(-3)
                    .numbers(0.1, Double.NaN, Double.POSITIVE_INFINITY)
                    .end();
            csv.label("").raw("1,2").label("=A1;B1").label("a\tb").end();
        }
        assertThat(bytes.toString(UTF_8))
                .isEqualTo("arm,n,a,b,c\n\"5 µg, \"\"low\"\"\",-3,0.1,,Inf\n,1,2,\"'=A1;B1\",\"a\tb\"\n");
    }

    @Test
    void anyLabelReadsBackAndNoneIsAFormula() {
        Random random = new Random(1);
        List<String> pieces =
                List.of("a", "1", "'", "\"", ",", ";", "\n", "\r", "\t", " ", "=", "+", "-", "@", "＝", "😀");
        List<String> labels = Stream.generate(() -> random.ints(random.nextInt(6), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(Collectors.joining()))
                .limit(20_000)
                .toList();
        try (CsvOutput csv = new CsvOutput(bytes, List.of("label"))) {
            labels.forEach(label -> csv.label(label).end());
            assertThat(bytes.size()).as("a long file is not held in memory").isPositive();
        }
        List<String> fields = FIELD.matcher(bytes.toString(UTF_8))
                .results()
                .skip(1)
                .map(field ->
                        field.group(1) == null ? field.group(2) : field.group(1).replace("\"\"", "\""))
                .toList();
        assertThat(fields).noneMatch(field -> field.matches("(?s)[=+\\-@\t\r＝].*") && !field.matches("[+-]1+"));
        assertThat(fields).map(CsvOutput::unguard).isEqualTo(labels);
    }

    @Test
    void aFailureToWriteIsNotHidden() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertThatThrownBy(new CsvOutput(closed, "a")::close).isInstanceOf(UncheckedIOException.class);
    }
}
