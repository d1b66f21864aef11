package org.countwise.input.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/**
 * One row of a file shaped like {@code analyses.csv}.
 *
 * @param estimate NaN, like the variance, for an analysis that did not converge
 */
public record PostedAnalysis(
        long row, String rule, int imputation, String arm, String visit, double estimate, double variance) {
    private static final List<String> COLUMNS = List.of("rule", "imputation", "arm", "visit", "estimate", "variance");
    private static final List<String> TERM_COLUMNS = List.of("rule", "imputation", "term", "estimate", "variance");
    private static final Set<String> MISSING = Set.of("", "NA", ".", "NaN", "nan");

    /** Reads UTF-8, UTF-16 or Windows-1252 text with commas, semicolons or tabs; other columns are ignored. */
    public static List<PostedAnalysis> read(String name, Encodings.Bytes bytes) {
        return read(name, bytes, COLUMNS);
    }

    /** From a file with a column {@code term} in place of the arm and the visit, and estimates on any scale. The term is given as the arm. */
    public static List<PostedAnalysis> readTerms(String name, Encodings.Bytes bytes) {
        return read(name, bytes, TERM_COLUMNS);
    }

    private static List<PostedAnalysis> read(String name, Encodings.Bytes bytes, List<String> columns) {
        Problems problems = new Problems();
        List<PostedAnalysis> rows = new ArrayList<>();
        try (BufferedReader text = new BufferedReader(new InputStreamReader(bytes.open(), Encodings.detect(bytes)))) {
            char separator = separator(text);
            List<String> header = null;
            for (CsvRecord record : CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .maxBufferSize(1 << 20)
                    .ofCsvRecord(text)) {
                List<String> cells = record.getFields().stream()
                        .map(cell -> CsvOutput.unguard(Labels.clean(cell)))
                        .toList();
                String place = name + ", row " + record.getStartingLineNumber();
                if (cells.stream().allMatch(String::isEmpty)) {
                    continue;
                }
                if (header == null) {
                    header = header(name, cells, columns);
                } else if (cells.size() != header.size()) {
                    problems.add(
                            "length",
                            "",
                            () -> place + " has " + cells.size() + " cells, which is not the number of column names.");
                } else {
                    List<String> names = header;
                    row(
                                    record.getStartingLineNumber(),
                                    place,
                                    column -> cells.get(names.indexOf(column)),
                                    columns.contains("term"),
                                    problems)
                            .ifPresent(rows::add);
                    Limit.DATASETS.check(rows.size(), "", name + " has rows for");
                }
            }
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            problems.add(
                    "",
                    name + " cannot be read as CSV: "
                            + (e instanceof IOException io
                                    ? FileErrors.reason(io)
                                    : "it has a stray quote or a huge cell")
                            + ".");
        }
        if (rows.isEmpty() && !problems.any()) {
            problems.add("", name + " has no analyses. It needs the columns " + String.join(", ", columns) + ".");
        }
        problems.throwIfAny();
        return rows;
    }

    private static char separator(BufferedReader text) throws IOException {
        char[] head = new char[256];
        text.mark(head.length);
        String line = new String(head, 0, Math.max(0, text.read(head)))
                .lines()
                .findFirst()
                .orElse("");
        text.reset();
        text.skip(line.startsWith("\uFEFF") ? 1 : 0);
        return line.contains(",") ? ',' : line.contains(";") ? ';' : '\t';
    }

    private static List<String> header(String name, List<String> cells, List<String> columns) {
        List<String> header =
                cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        List<String> wrong = columns.stream()
                .filter(column -> Collections.frequency(header, column) != 1)
                .toList();
        if (!wrong.isEmpty()) {
            throw new InputException(
                    "",
                    name + " needs exactly one column for each of " + Labels.list(wrong) + ". Its columns are "
                            + Labels.list(cells) + ".");
        }
        return header;
    }

    private static Optional<PostedAnalysis> row(
            long row, String place, UnaryOperator<String> cell, boolean terms, Problems problems) {
        double imputation = Labels.number(cell.apply("imputation"));
        double estimate = Labels.number(cell.apply("estimate"));
        double variance = Labels.number(cell.apply("variance"));
        boolean lost = MISSING.contains(cell.apply("estimate"));
        String column;
        String wanted;
        if (!(imputation >= 1 && imputation == (int) imputation)) {
            column = "imputation";
            wanted = "a whole number from 1";
        } else if (!lost && !(Math.abs(estimate) < (terms ? 1e50 : 100))) {
            column = "estimate";
            wanted = (terms ? "a number" : "a log rate ratio") + ", or empty for an analysis that did not converge";
        } else if (!lost && !(variance > 0 && variance < 1e100)) {
            column = "variance";
            wanted = "a positive number: the square of the standard error";
        } else {
            return Optional.of(new PostedAnalysis(
                    row,
                    cell.apply("rule"),
                    (int) imputation,
                    cell.apply(terms ? "term" : "arm"),
                    terms ? "" : cell.apply("visit"),
                    estimate,
                    lost ? Double.NaN : variance));
        }
        problems.add(
                column,
                "",
                () -> place + ": the " + column + " " + Labels.quote(cell.apply(column)) + " must be " + wanted + ".");
        return Optional.empty();
    }

    public boolean lost() {
        return Double.isNaN(estimate);
    }
}
