package org.countwise.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.format.RowGroup;
import org.countwise.input.RandomTrial;
import org.countwise.input.Tools;
import org.countwise.input.TrialReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.Cell;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.countwise.output.completed.CompletedDatasets;
import org.countwise.output.completed.CompletedWriter;
import org.countwise.shared.plan.CompletedFormat;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletedParquetTest {
    private static final Plan PLAN =
            PlanReader.read("plan", RandomTrial.Layout.LONG.plan().getBytes(UTF_8));
    private static final ClassLoader LOADER = CompletedParquetTest.class.getClassLoader();

    /** The trial is itself read from Parquet, with a participant file. */
    private static CompletedDatasets datasets(int imputations) {
        RandomTrial random = new RandomTrial(1, 40);
        Trial trial = TrialReader.read(
                        PLAN,
                        DataFile.of("counts", ParquetFiles.write(random.counts(RandomTrial.Layout.LONG, true))),
                        DataFile.of("people", ParquetFiles.write(random.participants())))
                .trial();
        List<Column> columns = List.of(
                Column.numeric(
                        "count",
                        IntStream.range(0, 40)
                                .mapToDouble(i -> i == 1 ? Double.NaN : i + 0.1)
                                .toArray()),
                Column.categorical(
                        "site",
                        List.of("=Süd", ""),
                        IntStream.range(0, 40).map(i -> i % 2).toArray()));
        return new CompletedDatasets(
                trial, columns, imputations, m -> IntStream.range(m, m + 120).toArray());
    }

    private static byte[] written(CompletedFormat format, CompletedDatasets datasets) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CompletedWriter.of(format, LOADER).orElseThrow().write(datasets, out);
        return out.toByteArray();
    }

    private static List<List<String>> cells(byte[] file) {
        Table table = Table.open(DataFile.of("completed", file), Table.Options.NONE, List.of(), new Problems());
        List<List<String>> rows = new ArrayList<>(List.of(table.columns()));
        table.forEach(
                new Problems(),
                row -> rows.add(row.cells().stream()
                        .map(Cell::text)
                        .map(CsvOutput::unguard)
                        .toList()));
        return rows;
    }

    @Test
    void hasTheRowsAndColumnsOfTheCsv() throws IOException {
        assertThat(cells(written(CompletedFormat.PARQUET, datasets(3))))
                .hasSize(361)
                .isEqualTo(cells(written(CompletedFormat.CSV, datasets(3))));
    }

    @Test
    void pyarrowReadsTheCsvsValuesWithTheirTypes(@TempDir Path folder) throws Exception {
        String python = Tools.require("pyarrow-python");
        Path file = Files.write(folder.resolve("j2r.parquet"), written(CompletedFormat.PARQUET, datasets(3)));
        List<String> lines = Tools.run(python, "src/test/resources/pyarrow/read.py", file.toString())
                .lines()
                .toList();
        assertThat(lines.get(0))
                .isEqualTo("imputation:int32,participant:string,arm:string,visit:string,count:int32,"
                        + "exposure:double,imputed:int32,after_trigger:int32,count_:double,site:string");
        assertThat(lines)
                .anyMatch(line -> line.endsWith(",0.1,'=S\\xfcd'"))
                .anyMatch(line -> line.endsWith(",None,None"));
        assertThat(lines.subList(1, lines.size()))
                .map(line -> line.replaceAll("'|None|\\.0(?=,)", "").replace("\\xfc", "ü"))
                .isEqualTo(cells(written(CompletedFormat.CSV, datasets(3))).stream()
                        .skip(1)
                        .map(row -> String.join(",", row))
                        .toList());
    }

    @Test
    void aRowGroupLeavesMemoryBeforeLaterImputationsAreFetched() throws IOException {
        CompletedDatasets many = datasets(1200);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int[] sent = new int[1];
        new CompletedParquet()
                .write(
                        new CompletedDatasets(many.trial(), many.participantColumns(), 1200, m -> {
                            sent[0] = out.size();
                            return many.imputedCounts().apply(m);
                        }),
                        out);
        assertThat(sent[0]).isGreaterThan(out.size() / 2);
        List<RowGroup> groups = ParquetFiles.footer(out.toByteArray()).getRow_groups();
        assertThat(groups).map(RowGroup::getNum_rows).containsExactly(131_072L, 1200 * 120 - 131_072L);
        assertThat(groups)
                .flatMap(RowGroup::getColumns)
                .allSatisfy(
                        chunk -> assertThat(chunk.getMeta_data().getEncodings()).isSorted());
    }

    @Test
    void withoutThisModuleTheArtifactIsNamed() {
        assertThatThrownBy(() -> CompletedWriter.of(CompletedFormat.PARQUET, ClassLoader.getPlatformClassLoader()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("output.completed: parquet needs the artifact org.countwise:countwise-parquet");
    }

    @Test
    void aPlanStoresTrueAndFalseAsBooleansAndParquetByName() {
        Map.of("true", "true", "csv", "true", "no", "false", "Parquet", "\"parquet\"")
                .forEach((written, stored) -> {
                    Plan plan = PlanReader.read(
                            "plan",
                            (RandomTrial.Layout.LONG.plan() + "output: {completed: " + written + "}").getBytes(UTF_8));
                    assertThat(Json.MAPPER.valueToTree(plan).at("/output/completed"))
                            .hasToString(stored);
                    assertThat(Json.read(Json.pretty(plan), Plan.class).output())
                            .isEqualTo(plan.output());
                });
    }
}
