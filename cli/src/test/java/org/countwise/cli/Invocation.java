package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;

/** One command, run in this process. */
record Invocation(int status, String out, String err) {
    static final Path EPILEPSY = Reference.ROOT.resolve("examples/epilepsy");

    static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    static Invocation succeeding(Object... arguments) {
        Invocation run = of(arguments);
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    /** Runs the epilepsy example into {@code out}, with these lines in place of its rules and what follows them. */
    static Invocation epilepsy(Path out, String lines, Object... options) throws IOException {
        Path plan = Files.writeString(
                out.resolveSibling(out.getFileName() + ".yaml"),
                Files.readString(EPILEPSY.resolve("plan.yaml"))
                                .replaceAll("(?s)rules:.*", "")
                                .replace("file: trial.csv", "file: '" + EPILEPSY.resolve("trial.csv") + "'")
                        + lines);
        return of(Stream.concat(Stream.of("run", plan, "--out", out), Arrays.stream(options))
                .toArray());
    }

    static List<CsvRow> rows(Path file) throws IOException {
        return CsvRow.all(Files.readAllBytes(file));
    }
}
