package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.countwise.input.Inputs.PLAN;
import static org.countwise.input.Inputs.assertClean;
import static org.countwise.input.Inputs.clean;
import static org.countwise.input.Inputs.file;
import static org.countwise.input.Inputs.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An ordinary file gives the same trial as a clean one, and a damaged one never crashes its reader. */
class FormatsTest {
    private static final String ADAM =
            "data: {participant: USUBJID, arm: TRT01P, visit: AVISITN, count: AVAL, exposure: DAYS, where: {PARAMCD: INCONT, DTYPE: ''}}\n"
                    + Inputs.DESIGN;

    private static String missingAs(String marker) {
        return clean().replace(",,\n", "," + marker + "," + marker + "\n");
    }

    static Stream<Arguments> texts() {
        List<String> rows = new ArrayList<>(clean().lines().toList());
        Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
        AtomicInteger number = new AtomicInteger();
        return Stream.of(
                Arguments.of("shuffled", String.join("\n", rows)),
                Arguments.of("tabs", clean().replace(',', '\t')),
                Arguments.of("bars", clean().replace(',', '|')),
                Arguments.of("decimal commas", clean().replace(',', ';').replaceAll("(?m);(\\d+)$", ";$1,0")),
                Arguments.of("carriage returns", clean().replace('\n', '\r')),
                Arguments.of("byte-order mark and CRLF", "\uFEFF" + clean().replace("\n", "\r\n")),
                Arguments.of(
                        "titles and empty rows",
                        "Study 12, listing 4\n\n" + clean().replace("\nP010", "\n,,,,,,,\nP010")),
                Arguments.of("padding", clean().replace(",", " , ")),
                Arguments.of(
                        "capitals", clean().replace(rows.get(0), rows.get(0).toUpperCase(Locale.ROOT))),
                Arguments.of("absent rows", clean().replaceAll("(?m)^.*,,\n", "")),
                Arguments.of(
                        "R's row names",
                        rows.get(0)
                                + Pattern.compile("(?m)^P")
                                        .matcher(missingAs("NA")
                                                .substring(rows.get(0).length()))
                                        .replaceAll(m -> "\"" + number.incrementAndGet() + "\",P")),
                Arguments.of("pandas", missingAs("nan").replaceAll(",(\\d+)(?=[,\n])", ",$1.0")),
                Arguments.of("SAS", missingAs(".")),
                Arguments.of("SAS's special missing values", missingAs(".D")),
                Arguments.of("Excel", missingAs("#N/A")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("texts")
    void delimitedText(String kind, String text) {
        assertThat(text).isNotEqualTo(clean());
        assertClean(read(PLAN, text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void encodingsUnderGzip(String charset) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(clean().replace("Active", "Médicament 5 µg").getBytes(Charset.forName(charset)));
        }
        assertThat(read(PLAN, packed.toByteArray(), null).trial().arms()).containsExactly("Placebo", "Médicament 5 µg");
    }

    @Test
    void workbooks() {
        assertClean(read(PLAN, file("evidence/reference/inputs/titled.xlsx"), null));
        assertThatThrownBy(() -> read(
                        PLAN.replace("{participant", "{sheet: Nope, participant"),
                        file("evidence/reference/inputs/titled.xlsx"),
                        null))
                .hasMessageContaining("has no sheet \"Nope\"");
    }

    @Test
    void wideFiles() {
        String columns = "{0: X_0, 4: X_4, 8: X_8, 12: X_12}";
        assertClean(read(
                "data: {participant: id, arm: arm, count: " + columns.replace("X", "count") + ", exposure: "
                        + columns.replace("X", "exposure") + "}\n" + Inputs.DESIGN,
                file("evidence/reference/inputs/wide.csv"),
                null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"examples/adam/addiary.xpt", "evidence/reference/inputs/addiary8.xpt"})
    void adamTransportFiles(String name) {
        byte[] adsl = file("examples/adam/adsl.xpt");
        List<String> even = read(ADAM, file(name), adsl).trial().participants().stream()
                .filter(id -> id.matches(".*[02468]"))
                .toList();
        assertClean(read(ADAM, file(name), adsl));
        assertThat(read(ADAM.replace(", DTYPE: ''", ""), file(name), adsl).warnings())
                .anyMatch(warning -> warning.contains("DTYPE marks as derived (\"LOCF\")"));
        assertThatThrownBy(() -> read(ADAM.replace("PARAMCD: INCONT, ", ""), file(name), adsl))
                .hasMessageContaining("They differ in PARAMCD");
        assertThat(read(
                                ADAM.replace(
                                        "where:",
                                        "participantsWhere: {USUBJID: [" + String.join(",", even) + "]}, where:"),
                                file(name),
                                adsl)
                        .trial()
                        .participants())
                .isEqualTo(even);
    }

    @Tag("integration")
    @ParameterizedTest
    @CsvSource({
        "evidence/reference/inputs/clean.csv, 600",
        "examples/adam/addiary.xpt, 600",
        "evidence/reference/inputs/addiary8.xpt, 600",
        "evidence/reference/inputs/titled.xlsx, 150"
    })
    void damagedFilesAreReadOrRefused(String name, int rounds) {
        boolean adam = name.endsWith(".xpt");
        byte[] adsl = adam ? file("examples/adam/adsl.xpt") : null;
        assertThat(Fuzz.refusals(file(name), rounds, bytes -> read(adam ? ADAM : PLAN, bytes, adsl)))
                .isBetween(1, rounds);
    }
}
