package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/**
 * CDISC Dataset-JSON 1.1. An object describes the columns. The rows are arrays, under its {@code rows} or, in the
 * newline-delimited form, after it. They are streamed.
 *
 * @param records the number of rows that the file promises, or −1
 */
record DatasetJson(DataFile file, Charset charset, List<Variable> variables, long records) implements Sheet {
    static final FileFormat FORMAT = new FileFormat() {
        @Override
        public String description() {
            return "Dataset-JSON";
        }

        @Override
        public boolean recognises(byte[] head) {
            // Without its zero bytes, UTF-16 starts as the other encodings do.
            return START.matcher(new String(head, ISO_8859_1).replace("\0", "")).lookingAt();
        }

        @Override
        public Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems)
                throws IOException {
            Charset charset = Encodings.choose(file, options, problems);
            return parse(file, charset, json -> describe(file, charset, json));
        }
    };

    private static final Pattern START = Pattern.compile("[\\x80-\\xFF]{0,3}\\s*+(\\[\\s*+)?\\{\\s*+\"");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3}){1,9}(\\.\\d+)?");
    private static final Set<String> NUMERIC = Set.of("integer", "decimal", "float", "double");

    private static final Set<String> DATED = Set.of("date", "datetime");
    private static final Set<String> FIELDS = Set.of("name", "dataType", "displayFormat");

    /** A column. One that was converted from SAS may hold its dates as numbers, which {@code kind} tells from its display format. */
    record Variable(String name, boolean numeric, boolean dated, SasNumberKind kind) {}

    @FunctionalInterface
    private interface Parsing<T> {
        T of(JsonParser json) throws IOException;
    }

    private static <T> T parse(DataFile file, Charset charset, Parsing<T> parsing) throws IOException {
        try (Reader text = Encodings.text(file, charset);
                JsonParser json = Json.MAPPER.createParser(text)) {
            return parsing.of(json);
        } catch (CharacterCodingException e) {
            throw Encodings.invalid(file, charset);
        } catch (JsonProcessingException e) {
            throw file.refuse("is cut short or is not valid JSON"
                    + (e.getLocation() == null
                            ? "."
                            : ", at line " + e.getLocation().getLineNr() + ", column "
                                    + e.getLocation().getColumnNr() + "."));
        }
    }

    /**
     * Reads the description of the columns. The object's keys may come in any order, so the rows may have to be
     * skipped first.
     */
    private static DatasetJson describe(DataFile file, Charset charset, JsonParser json) throws IOException {
        List<Variable> variables = List.of();
        long records = -1;
        boolean object = json.nextToken() == JsonToken.START_OBJECT;
        while (object && (variables.isEmpty() || records < 0) && json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            JsonToken value = json.nextToken();
            if (key.equals("clinicalData") || key.equals("referenceData")) {
                throw file.refuse("is Dataset-JSON 1.0. Write it as version 1.1, or as a transport file.");
            } else if (key.equals("columns") && value == JsonToken.START_ARRAY) {
                variables = variables(file, json);
            } else if (key.equals("records") && value == JsonToken.VALUE_NUMBER_INT) {
                records = json.getLongValue();
            } else {
                json.skipChildren();
            }
        }
        if (variables.isEmpty()) {
            throw file.refuse(
                    "is JSON, but has no list of columns as Dataset-JSON 1.1 has. Write it in that form, or as CSV.");
        }
        return new DatasetJson(file, charset, variables, records);
    }

    private static List<Variable> variables(DataFile file, JsonParser json) throws IOException {
        List<Variable> variables = new ArrayList<>();
        while (json.nextToken() == JsonToken.START_OBJECT && variables.size() < MOST_COLUMNS) {
            Map<String, String> fields = new HashMap<>();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                if (json.nextToken() == JsonToken.VALUE_STRING && FIELDS.contains(key)) {
                    fields.put(key, json.getText());
                }
                json.skipChildren();
            }
            String type = fields.getOrDefault("dataType", "");
            variables.add(new Variable(
                    Labels.clean(fields.getOrDefault("name", "")),
                    NUMERIC.contains(type),
                    DATED.contains(type),
                    SasNumberKind.of(fields.getOrDefault("displayFormat", ""))));
        }
        if (json.currentToken() != JsonToken.END_ARRAY) {
            throw file.refuse("is not Dataset-JSON 1.1: its columns must be up to " + Numbers.grouped(MOST_COLUMNS)
                    + " objects, each with a name.");
        }
        return variables;
    }

    @Override
    public void scan(Predicate<Row> handler) throws IOException {
        if (handler.test(Row.ofNames(variables.stream().map(Variable::name).toList()))) {
            AtomicLong count = new AtomicLong();
            boolean whole = parse(file, charset, json -> allRows(json, count, handler));
            if (whole && records >= 0 && count.get() != records) {
                throw file.refuse("has " + Labels.count(count.get(), "row") + ", but its records says "
                        + Numbers.grouped(records) + ", so it may be cut short or edited. Export it again.");
            }
        }
    }

    /** Returns whether the handler took every row. */
    private boolean allRows(JsonParser json, AtomicLong count, Predicate<Row> handler) throws IOException {
        json.nextToken();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            boolean isRows = json.currentName().equals("rows");
            if (json.nextToken() != JsonToken.START_ARRAY || !isRows) {
                json.skipChildren();
            } else if (!rows(json, count, handler)) {
                return false;
            }
        }
        return rows(json, count, handler);
    }

    /**
     * Reads rows up to the end of the enclosing array or of the file, and returns whether the handler took them all.
     */
    private boolean rows(JsonParser json, AtomicLong count, Predicate<Row> handler) throws IOException {
        for (JsonToken token = json.nextToken();
                token != null && token != JsonToken.END_ARRAY;
                token = json.nextToken()) {
            if (!handler.test(row(json, count.incrementAndGet()))) {
                return false;
            }
        }
        return true;
    }

    private Row row(JsonParser json, long number) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            return rowByName(json, number);
        }
        List<Cell> cells = new ArrayList<>(variables.size());
        boolean array = json.currentToken() == JsonToken.START_ARRAY;
        while (array && json.nextToken().isScalarValue() && cells.size() < variables.size()) {
            cells.add(cell(json, variables.get(cells.size())));
        }
        if (json.currentToken() != JsonToken.END_ARRAY || cells.size() != variables.size()) {
            throw new InputException(
                    "data.file",
                    file.name() + ", row " + number + " is not a list of " + Labels.count(variables.size(), "value")
                            + ", one for each column.");
        }
        return new Row(number, cells);
    }

    /** Reads a row that is written as an object, as some tools do. A column that it does not name is missing. */
    private Row rowByName(JsonParser json, long number) throws IOException {
        List<String> names = variables.stream().map(Variable::name).toList();
        List<Cell> cells = new ArrayList<>(Collections.nCopies(names.size(), Cell.missing()));
        BitSet seen = new BitSet();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = Labels.clean(json.currentName());
            int column = names.indexOf(name);
            if (column < 0 || seen.get(column) || !json.nextToken().isScalarValue()) {
                throw new InputException(
                        "data.file",
                        file.name() + ", row " + number
                                + (column < 0
                                        ? " has a value for " + Labels.quote(name)
                                                + ", which is not one of the columns."
                                        : " has more than one value for " + Labels.quote(name) + "."));
            }
            seen.set(column);
            cells.set(column, cell(json, variables.get(column)));
        }
        return new Row(number, cells);
    }

    /** The standard writes a decimal as a string, perhaps with commas between its thousands, and a date as ISO 8601 text. A value that does not fit its column's type stays text. */
    private static Cell cell(JsonParser json, Variable variable) throws IOException {
        JsonToken token = json.currentToken();
        String text = token == JsonToken.VALUE_NULL ? "" : Labels.clean(json.getText());
        if (variable.numeric && text.indexOf(',') > 0 && THOUSANDS.matcher(text).matches()) {
            text = text.replace(",", "");
        }
        double number = token.isNumeric() ? json.getDoubleValue() : variable.numeric ? Numbers.parse(text) : Double.NaN;
        if (Double.isFinite(number)) {
            boolean whole = token != JsonToken.VALUE_NUMBER_FLOAT && !text.contains(".");
            return whole && variable.kind == SasNumberKind.PLAIN
                    ? new Cell.Numeric(number, text)
                    : variable.kind.cell(number);
        }
        LocalDate day = variable.dated ? day(text) : null;
        return day != null
                ? new Cell.Date(day, text)
                : Cell.of(
                        text,
                        !variable.numeric && token == JsonToken.VALUE_STRING
                                ? Cell.Marking.LITERAL
                                : Cell.Marking.NONE);
    }

    /** Returns the day of an ISO 8601 date or datetime, or null for a partial date and any other text. */
    private static @Nullable LocalDate day(String text) {
        if (text.length() < 10
                || text.charAt(4) != '-'
                || text.charAt(7) != '-'
                || (text.length() > 10 && text.charAt(10) != 'T' && text.charAt(10) != ' ')) {
            return null;
        }
        try {
            return LocalDate.of(
                    Integer.parseInt(text, 0, 4, 10),
                    Integer.parseInt(text, 5, 7, 10),
                    Integer.parseInt(text, 8, 10, 10));
        } catch (NumberFormatException | DateTimeException e) {
            return null;
        }
    }
}
