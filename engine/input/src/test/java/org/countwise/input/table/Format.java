package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Tools;
import org.countwise.shared.text.Json;

/** Writes a table in each format that is read. The first row holds the names; a cell is text, a number, a date, a datetime or null. */
public enum Format {
    CSV,
    TABS,
    SEMICOLONS,
    XLSX,
    XPT,
    SAS7BDAT,
    JSON,
    NDJSON;

    public byte[] write(List<List<Object>> table) {
        try {
            return switch (this) {
                case CSV -> delimited(table, ",", '.');
                case TABS -> delimited(table, "\t", '.');
                case SEMICOLONS -> delimited(table, ";", ',');
                case XLSX -> new WorkbookWriter(table).bytes();
                case XPT -> TransportWriter.write(table, UTF_8);
                case SAS7BDAT -> byHaven(table);
                case JSON, NDJSON -> datasetJson(table);
            };
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static boolean holds(List<List<Object>> table, int column, Class<?> type) {
        return table.stream().skip(1).anyMatch(row -> type.isInstance(row.get(column)));
    }

    private static String dataType(List<List<Object>> table, int column) {
        if (holds(table, column, Temporal.class)) {
            return holds(table, column, LocalDate.class) ? "date" : "datetime";
        }
        return holds(table, column, String.class) ? "string" : "double";
    }

    private static byte[] delimited(List<List<Object>> table, String separator, char decimal) {
        return table.stream()
                .map(row -> row.stream()
                        .map(cell -> cell instanceof Number
                                ? cell.toString().replace('.', decimal)
                                : cell == null ? "" : "\"" + cell + "\"")
                        .collect(Collectors.joining(separator, "", "\n")))
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    private byte[] datasetJson(List<List<Object>> table) throws IOException {
        Map<String, Object> dataset = new LinkedHashMap<>();
        List<List<Object>> rows = table.stream()
                .skip(1)
                .map(row -> row.stream()
                        .map(cell -> cell instanceof Temporal ? cell.toString() : cell)
                        .toList())
                .toList();
        dataset.put("datasetJSONVersion", "1.1.0");
        dataset.put("records", rows.size());
        dataset.put(
                "columns",
                IntStream.range(0, table.get(0).size())
                        .mapToObj(k -> Map.of("name", table.get(0).get(k), "dataType", dataType(table, k)))
                        .toList());
        if (this == JSON) {
            dataset.put("rows", rows);
            return Json.bytes(dataset);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object line : Stream.concat(Stream.of(dataset), rows.stream()).toList()) {
            out.write(Json.bytes(line));
            out.write('\n');
        }
        return out.toByteArray();
    }

    private static byte[] byHaven(List<List<Object>> table) throws IOException, InterruptedException {
        String rscript = Tools.requireR("haven");
        Path file = Files.write(Files.createTempFile("table", ".xpt"), XPT.write(table));
        try {
            Tools.run(
                    rscript,
                    "-e",
                    "f <- commandArgs(TRUE); d <- haven::read_xpt(f); haven::write_sas(d, f)",
                    file.toString());
            // SAS pads the block of column names, and leaves the padding out of its stated size. haven leaves names
            // out.
            byte[] bytes = Files.readAllBytes(file);
            int size = new String(bytes, ISO_8859_1).indexOf("\u00FD" + "\u00FF".repeat(7)) + 8;
            ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            return buffer.putShort(size, (short) (buffer.getShort(size) + 12)).array();
        } finally {
            Files.delete(file);
        }
    }
}
