package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.countwise.input.Fuzz;
import org.countwise.input.TrialReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * What every {@link FileFormat} must do. A format's test extends this class and says how to write a table. Files are opened as
 * a user's are, so a format from another jar passes only when it is registered.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class FileFormatContract {
    /** The name is misleading on purpose, since a format is found by content. */
    private static final String NAME = "trial.txt";

    private static final int ROWS = 40;
    private static final int NEGATIVE_COUNT = 17;
    private static final List<String> COLUMNS =
            List.of("id", "arm", "visit", "count", "rate", "day", "moment", "label");
    private static final List<String> LABELS = List.of("007", "Médicament 5 µg", "NA", "a, b; c", "1.50", "2014-01");
    private static final double[] RATES = {0, -1.5, 0.1, 1e-7, 123456789.125};
    private static final LocalDate[] DAYS = {
        LocalDate.of(2014, 1, 2),
        LocalDate.of(2020, 2, 29),
        LocalDate.of(1959, 12, 31),
        LocalDate.of(1960, 1, 1),
        LocalDate.of(1999, 12, 31)
    };

    private static final String PLAN = """
        data: {participant: id, arm: arm, visit: visit, count: count}
        arms: {reference: Placebo}
        visits: [1, 2]
        plannedExposure: 1
        trigger: {type: dropout}
        """;

    private byte[] written;

    /** Returns the format under test. */
    protected abstract FileFormat format();

    /** Writes a table whose first row holds the names. A cell is a String, a Number, a LocalDate, a LocalDateTime or null. */
    protected abstract byte[] write(List<List<Object>> table) throws Exception;

    /** Returns the number that the user sees beside the first row of data, which is 2 where the column names take a row. */
    protected int firstRowNumber() {
        return 1;
    }

    /** False for a format that stores only text. */
    protected boolean hasTypes() {
        return true;
    }

    /** False for a format in which a file that is cut between two rows looks whole. */
    protected boolean recordsItsLength() {
        return true;
    }

    /** The last row has nothing but its participant, arm and visit. */
    private static List<List<Object>> table() {
        List<List<Object>> table = new ArrayList<>(List.of(List.copyOf(COLUMNS)));
        for (int k = 0; k < ROWS; k++) {
            LocalDate day = DAYS[k % DAYS.length];
            List<Object> row = Arrays.asList(
                    "P" + k / 2,
                    k % 4 < 2 ? "Placebo" : "Active",
                    1 + k % 2,
                    k == NEGATIVE_COUNT ? -3 : k % 7,
                    RATES[k % RATES.length],
                    day,
                    LocalDateTime.of(day, LocalTime.of(k % 2 * 23, k % 2 * 59)),
                    LABELS.get(k % LABELS.size()));
            if (k == ROWS - 1) {
                Collections.fill(row.subList(3, row.size()), null);
            }
            table.add(row);
        }
        return table;
    }

    private byte[] file() throws Exception {
        if (written == null) {
            written = write(table());
        }
        return written;
    }

    private static Table open(byte[] file) {
        return Table.open(DataFile.of(NAME, file), Table.Options.NONE, COLUMNS, new Problems());
    }

    protected static List<Row> rows(byte[] file) {
        List<Row> rows = new ArrayList<>();
        Problems problems = new Problems();
        open(file).forEach(problems, rows::add);
        problems.throwIfAny();
        return rows;
    }

    private List<Cell> column(String name) throws Exception {
        return rows(file()).stream()
                .limit(ROWS - 1)
                .map(row -> row.cell(COLUMNS.indexOf(name)))
                .toList();
    }

    private static void readTrial(byte[] file) {
        TrialReader.read(PlanReader.read("plan", PLAN.getBytes(UTF_8)), DataFile.of(NAME, file), null);
    }

    private static byte[] gzipped(byte[] file) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(file);
        }
        return packed.toByteArray();
    }

    @Test
    protected void isFoundByItsContent() throws Exception {
        assertThat(FileFormats.INSTALLED.of(DataFile.of(NAME, file()))).hasSameClassAs(format());
        assertThat(open(file()).columns()).isEqualTo(COLUMNS);
        assertThat(rows(gzipped(file()))).hasSize(ROWS).isEqualTo(rows(file()));
    }

    @Test
    protected void claimsNoOtherFile() {
        for (byte[] other : List.of(new byte[0], new byte[1], Format.CSV.write(table()))) {
            assertThat(format().recognises(Arrays.copyOf(other, Math.min(512, other.length))))
                    .isEqualTo(format() == DelimitedText.FORMAT);
        }
    }

    @Test
    protected void isNamedWhenAFileHasNoKnownFormat() {
        assertThat(format().description()).isNotBlank();
        assertThatThrownBy(() -> open(new byte[] {1, 0, 0, 2, 3, 4, 5, 6}))
                .hasMessageContaining(format().description());
    }

    @Test
    protected void numbersArriveExactly() throws Exception {
        List<Cell> cells = column("rate");
        for (int k = 0; k < cells.size(); k++) {
            assertThat(cells.get(k)).isInstanceOf(hasTypes() ? Cell.Numeric.class : Cell.Text.class);
            assertThat(Double.parseDouble(cells.get(k).text())).isEqualTo(RATES[k % RATES.length]);
            if (cells.get(k) instanceof Cell.Numeric number) {
                assertThat(number.value()).isEqualTo(RATES[k % RATES.length]);
            }
        }
    }

    @Test
    protected void datesArriveWithoutTheirTimeOfDay() throws Exception {
        for (String name : List.of("day", "moment")) {
            List<Cell> cells = column(name);
            for (int k = 0; k < cells.size(); k++) {
                LocalDate day = DAYS[k % DAYS.length];
                if (hasTypes()) {
                    assertThat(cells.get(k))
                            .isInstanceOfSatisfying(
                                    Cell.Date.class,
                                    date -> assertThat(date.day()).isEqualTo(day));
                } else {
                    assertThat(cells.get(k))
                            .isInstanceOfSatisfying(
                                    Cell.Text.class,
                                    text -> assertThat(text.text()).startsWith(day.toString()));
                }
            }
        }
    }

    @Test
    protected void labelsStayTextAsTheyWereWritten() throws Exception {
        List<Cell> cells = column("label");
        assertThat(cells).hasOnlyElementsOfType(Cell.Text.class);
        assertThat(cells.subList(0, LABELS.size())).map(Cell::text).isEqualTo(LABELS);
    }

    @Test
    protected void anAbsentValueOfAnyTypeIsMissing() throws Exception {
        Row last = rows(file()).get(ROWS - 1);
        assertThat(IntStream.range(3, COLUMNS.size()).mapToObj(last::cell)).containsOnly(Cell.missing());
    }

    @Test
    protected void aMessageNamesTheRowThatTheUserSees() throws Exception {
        byte[] file = file();
        assertThatThrownBy(() -> readTrial(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(NAME + ", row " + (firstRowNumber() + NEGATIVE_COUNT)
                        + ", participant \"P8\": the count \"-3\"");
    }

    @Test
    protected void aFileThatIsCutShortIsRefusedOrGivesOnlyItsFirstRows() throws Exception {
        byte[] file = file();
        List<Row> whole = rows(file);
        int refused = 0;
        for (int part = 1; part < 50; part++) {
            try {
                List<Row> rows = rows(Arrays.copyOf(file, file.length * part / 50));
                // Where the cut cannot be seen, it may fall within the last row.
                int sound = recordsItsLength() ? ROWS : Math.max(0, rows.size() - 1);
                assertThat(rows.stream().limit(sound))
                        .as("%d fiftieths", part)
                        .containsExactlyElementsOf(whole.subList(0, sound));
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(NAME);
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    protected void damageNeverCrashesTheReader() throws Exception {
        assertThat(Fuzz.refusals(file(), 60, FileFormatContract::rows)).isPositive();
    }

    @Test
    protected void aFilePastALimitIsRefusedByTheLimitsName() throws Exception {
        assertRefused(Limit.DATA_BYTES, file().length - 1, file());
        assertRefused(Limit.DATA_BYTES, file().length - 1, gzipped(file()));
        assertRefused(Limit.PARTICIPANTS, 5, file());
        assertRefused(Limit.PARTICIPANT_VISITS, 5, file());
        assertRefused(Limit.TEXT_BYTES, 50, file());
    }

    private static void assertRefused(Limit limit, long value, byte[] file) {
        String property = "countwise.limits." + limit.key();
        System.setProperty(property, Long.toString(value));
        try {
            assertThatThrownBy(() -> readTrial(file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(NAME, limit.variable());
        } finally {
            System.clearProperty(property);
        }
    }
}
