package org.countwise.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** The files under {@code evidence/reference/} and {@code examples/}. Each reference file names its source in its first line. */
public final class Reference {
    public static final Path ROOT = Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
            .filter(folder -> Files.isDirectory(folder.resolve("evidence/reference")))
            .findFirst()
            .orElseThrow();

    private Reference() {}

    public static List<CsvRow> rows(String file) {
        try {
            return CsvRow.all(
                    Files.readAllBytes(ROOT.resolve("evidence/reference").resolve(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of {@code evidence/reference/trials}, with the covariates x and g. */
    public static Trial trial(String name) {
        List<CsvRow> rows = rows("trials/" + name + ".csv");
        ToIntFunction<String> most =
                column -> rows.stream().mapToInt(row -> row.whole(column)).max().orElseThrow();
        int size = most.applyAsInt("participant");
        int visits = most.applyAsInt("visit");
        int[] arm = new int[size];
        double[] x = new double[size];
        double[] g = new double[size];
        int[] counts = IntStream.generate(() -> Trial.MISSING)
                .limit((long) size * visits)
                .toArray();
        double[] exposures = DoubleStream.generate(() -> 2).limit(counts.length).toArray();
        for (CsvRow row : rows) {
            int i = row.whole("participant") - 1;
            arm[i] = row.whole("arm");
            x[i] = row.number("x");
            g[i] = row.number("g");
            counts[i * visits + row.whole("visit") - 1] = row.whole("count");
            exposures[i * visits + row.whole("visit") - 1] = row.number("exposure");
        }
        return new Trial(
                Trials.labels("P", size),
                Trials.labels("A", most.applyAsInt("arm") + 1),
                Trials.labels("V", visits),
                arm,
                IntStream.generate(() -> visits).limit(size).toArray(),
                counts,
                exposures,
                List.of(Column.numeric("x", x), Column.numeric("g", g)),
                List.of());
    }
}
