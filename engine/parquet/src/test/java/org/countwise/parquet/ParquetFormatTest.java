package org.countwise.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.countwise.parquet.ParquetFiles.byPyarrow;

import com.sun.management.ThreadMXBean;
import io.airlift.compress.lz4.Lz4Compressor;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.countwise.input.table.Cell;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.FileFormat;
import org.countwise.input.table.FileFormatContract;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetFormatTest extends FileFormatContract {
    /** Each column's three values, as {@code make.py} gives them to pyarrow. A null follows them. */
    private static final String VALUES = """
        text Text 007|Médicament|NA
        factor Text Placebo|Active|Placebo
        bytes Text P1|P12|
        uuid Text 00000000-0000-0000-0000-000000000001|00000000-0000-0000-0000-000000000002|00000000-0000-0000-0000-0000000000ff
        int8 Numeric -128|0|127
        int64 Numeric -1|0|9223372036854775807
        uint32 Numeric 0|1|4294967295
        uint64 Numeric 0|1|18446744073709551615
        decimal Numeric 1.5|-0.07|100
        wide Numeric 1.5|-0.07|100
        float Numeric 0.1|72.3|
        double Numeric 0.1|3|1.0E-7
        flag Text TRUE|FALSE|TRUE
        date Date 2014-01-02|1959-12-31|2020-02-29
        millis Date 2014-01-02|1959-12-31T23:59:59|2020-02-29T08:30
        nanos Date 2014-01-02|1959-12-31T23:59:59|2020-02-29T08:30
        utc Date 2014-01-02|1959-12-31T23:59:59|2020-02-29T08:30
        time Text 00:00|08:30|23:59:59
        nothing Missing ||
        """;

    @Override
    protected FileFormat format() {
        return new ParquetFormat();
    }

    @Override
    protected byte[] write(List<List<Object>> table) {
        return ParquetFiles.write(table);
    }

    private static Table table(byte[] file) {
        return Table.open(DataFile.of("t.parquet", file), Table.Options.NONE, List.of(), new Problems());
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "uncompressed", "gzip-groups", "zstd-v2", "lz4-pages", "int96", "deltas"})
    void readsWhatPyarrowWrote(String name) throws IOException {
        Table table = table(byPyarrow(name));
        List<Row> rows = rows(byPyarrow(name));
        assertThat(rows)
                .hasSize(300)
                .allMatch(row -> row.get(table.optional("row")).equals(Long.toString(row.number())));
        for (String line : VALUES.lines().toList()) {
            String[] parts = line.split(" ", 3);
            String[] values = (parts[2] + "|").split("\\|", -1);
            for (int k = 0; k < rows.size(); k++) {
                Cell cell = rows.get(k).cell(table.optional(parts[0]));
                assertThat(cell.getClass().getSimpleName() + " " + cell.text())
                        .as("%s, row %d", parts[0], k + 1)
                        .isEqualTo((values[k % 4].isEmpty() ? "Missing" : parts[1]) + " " + values[k % 4]);
                if (cell instanceof Cell.Numeric number) {
                    assertThat(number.value()).isEqualTo(Double.parseDouble(cell.text()));
                } else if (cell instanceof Cell.Date date) {
                    assertThat(date.day()).hasToString(cell.text().substring(0, 10));
                }
            }
        }
    }

    @Test
    void aNestedColumnIsRefusedOnlyWhenItIsUsed() throws IOException {
        Table table = table(byPyarrow("snappy"));
        Problems problems = new Problems();
        assertThat(table.require("row", "data.count", problems)).isEqualTo(2);
        problems.throwIfAny();
        table.require("list", "data.day", problems);
        assertThatThrownBy(problems::throwIfAny)
                .hasMessageContaining("t.parquet: column \"list\" (data.day) is nested");
    }

    @Test
    void aTimeInUtcIsReportedButALocalOneIsNot() throws IOException {
        Table table = table(byPyarrow("snappy"));
        Problems problems = new Problems();
        List.of("millis", "utc").forEach(column -> table.require(column, "data.day", problems));
        table.forEach(problems, row -> {});
        assertThat(problems.warnings()).singleElement().asString().contains("column \"utc\" holds times in UTC");
    }

    @Test
    void textWhoseFirstColumnLooksLikeTheSignatureIsText() {
        assertThat(table("PAR1,arm\n1,A\n".getBytes(UTF_8)).columns()).containsExactly("PAR1", "arm");
    }

    @Test
    void anotherCodecIsNamed() {
        assertThatThrownBy(() -> rows(byPyarrow("brotli")))
                .hasMessageContaining("compressed with brotli. Write it with snappy");
    }

    @Test
    void lz4IsReadBareAndInHadoopsFrames() throws IOException {
        byte[] plain = "count".repeat(50).getBytes(UTF_8);
        byte[] block = new byte[300];
        int length = new Lz4Compressor().compress(plain, 0, plain.length, block, 0, block.length);
        ByteBuffer frames = ByteBuffer.allocate(2 * (8 + length));
        for (int frame = 0; frame < 2; frame++) {
            frames.putInt(plain.length).putInt(length).put(block, 0, length);
        }
        assertThat(Codecs.decompress(CompressionCodec.LZ4, Arrays.copyOf(block, length), 250))
                .isEqualTo(plain);
        assertThat(Codecs.decompress(CompressionCodec.LZ4, frames.array(), 500))
                .asString(UTF_8)
                .isEqualTo("count".repeat(100));
    }

    private static void claimRows(FileMetaData footer, long rows) {
        footer.setNum_rows(rows)
                .getRow_groups()
                .get(0)
                .setNum_rows(rows)
                .getColumns()
                .forEach(chunk -> chunk.getMeta_data().setNum_values(rows));
    }

    @Test
    void aFooterPastTheLimitIsRefusedBeforeAnyPageIsRead() throws IOException {
        byte[] large = ParquetFiles.withFooter(
                byPyarrow("snappy"),
                footer -> footer.getRow_groups()
                        .get(0)
                        .getColumns()
                        .get(5)
                        .getMeta_data()
                        .setTotal_uncompressed_size(1L << 40));
        for (byte[] file :
                List.of(large, ParquetFiles.withFooter(byPyarrow("snappy"), footer -> claimRows(footer, 1L << 62)))) {
            Arrays.fill(file, 5, 1000, (byte) -1);
            assertThatThrownBy(() -> table(file)).hasMessageContainingAll("t.parquet", Limit.DATA_BYTES.variable());
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {128, 299, 301, 100_000})
    void aFooterWithTheWrongNumberOfRowsIsRefused(long rows) throws IOException {
        for (String name : List.of("snappy", "lz4-pages")) {
            byte[] file = ParquetFiles.withFooter(byPyarrow(name), footer -> claimRows(footer, rows));
            assertThatThrownBy(() -> rows(file)).hasMessageContaining("damaged Parquet file");
        }
    }

    /** Distinct labels make large pages, and one repeated label makes small pages that stand for much text. */
    @ParameterizedTest
    @ValueSource(ints = {1, 500})
    void aFooterThatUnderstatesTheSizeDoesNotHelpAFilePastTheLimit(int distinct) throws IOException {
        byte[] file = ParquetFiles.understated(write(IntStream.range(0, 500)
                .mapToObj(k -> List.<Object>of("x".repeat(1000) + k % distinct))
                .toList()));
        assertThat(file).hasSizeLessThan(100_000);
        String property = "countwise.limits." + Limit.DATA_BYTES.key();
        System.setProperty(property, "100000");
        try {
            assertThatThrownBy(() -> rows(file)).hasMessageContaining(Limit.DATA_BYTES.variable());
        } finally {
            System.clearProperty(property);
        }
    }

    @Test
    void aRunOrABlockThatIsFarLongerThanItsPageIsDamage() {
        DecodingCost cost = new DecodingCost(10, bytes -> {});
        for (Encoding encoding : List.of(Encoding.RLE_DICTIONARY, Encoding.DELTA_BINARY_PACKED)) {
            assertThatThrownBy(() -> cost.values(encoding, ByteBuffer.wrap(new byte[] {1, -1, -1, -1, 0x7F, 1, 1})))
                    .hasMessageContaining("damaged");
        }
    }

    /** The property {@code fuzz.rounds} makes this longer. No damaged copy may allocate more than the limit on a data file's bytes. */
    @ParameterizedTest
    @ValueSource(strings = {"snappy", "uncompressed", "gzip-groups", "zstd-v2", "lz4-pages", "deltas"})
    void damageAnywhereGivesRowsOrARefusalInBoundedMemory(String name) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        byte[] sound = byPyarrow(name);
        int refused = 0;
        for (int seed = 0; seed < Integer.getInteger("fuzz.rounds", 40); seed++) {
            Random random = new Random(seed);
            byte[] file = sound.clone();
            int at = 5 + random.nextInt(file.length - 10);
            for (int end = at + 1 + random.nextInt(5); at < end; at++) {
                file[at] = (byte) (random.nextBoolean() ? -1 : random.nextInt());
            }
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                assertThat(rows(file)).as("seed %d", seed).hasSize(300);
            } catch (InputException e) {
                assertThat(e.getMessage())
                        .as("seed %d", seed)
                        .startsWith("trial.txt")
                        .doesNotContain("-Xmx", "Exception");
                refused++;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("seed %d", seed)
                    .isLessThan(Limit.DATA_BYTES.value());
        }
        assertThat(refused).isPositive();
    }
}
