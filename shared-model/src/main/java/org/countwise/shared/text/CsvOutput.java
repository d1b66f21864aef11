package org.countwise.shared.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/**
 * Writes UTF-8 CSV (RFC 4180, with line feeds). A label that a spreadsheet would run as a formula gets a leading
 * apostrophe, which {@link #unguard} takes off again.
 */
public final class CsvOutput implements AutoCloseable {
    private static final int FLUSH_AT = 1 << 15;

    private final OutputStream out;
    private final StringBuilder buffer = new StringBuilder(2 * FLUSH_AT);
    private boolean lineStarted;

    public CsvOutput(OutputStream out, List<String> header) {
        this.out = out;
        header.forEach(this::label);
        end();
    }

    /** Starts a file whose header is given as column names separated by commas. */
    public CsvOutput(OutputStream out, String header) {
        this(out, Arrays.asList(header.split(",", -1)));
    }

    /** Returns a label as a CSV field, with an apostrophe if it looks like a formula, and in quotes if it needs them. */
    public static String field(String label) {
        String text = needsGuard(label) ? "'" + label : label;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == ',' || c == '"' || c == '\n' || c == '\r' || c == ';' || c == '\t') {
                return quoted(label);
            }
        }
        return text;
    }

    /** Returns a label as a CSV field in quotes, with an apostrophe if it looks like a formula. */
    public static String quoted(String label) {
        return (needsGuard(label) ? "\"'" : "\"") + label.replace("\"", "\"\"") + '"';
    }

    /** True when a label looks like a formula. Leading apostrophes are skipped, so that {@code '=x} gets one more and reads back exactly. */
    private static boolean needsGuard(String label) {
        int at = 0;
        while (at < label.length() && label.charAt(at) == '\'') {
            at++;
        }
        return at < label.length()
                && "=+-@\t\r＝＋－＠".indexOf(label.charAt(at)) >= 0
                && Double.isNaN(Numbers.parse(label.substring(at)));
    }

    public static String unguard(String field) {
        return field.startsWith("'") && needsGuard(field) ? field.substring(1) : field;
    }

    public CsvOutput label(String label) {
        return raw(field(label));
    }

    public CsvOutput number(double value) {
        return raw(Numbers.exact(value));
    }

    public CsvOutput numbers(double... values) {
        for (double value : values) {
            number(value);
        }
        return this;
    }

    public CsvOutput whole(int value) {
        separate().append(value);
        return this;
    }

    /** Appends one or more fields that are already written as CSV. */
    public CsvOutput raw(String fields) {
        separate().append(fields);
        return this;
    }

    private StringBuilder separate() {
        if (lineStarted) {
            buffer.append(',');
        }
        lineStarted = true;
        return buffer;
    }

    public void end() {
        buffer.append('\n');
        lineStarted = false;
        if (buffer.length() > FLUSH_AT) {
            flush();
        }
    }

    private void flush() {
        try {
            out.write(buffer.toString().getBytes(UTF_8));
            buffer.setLength(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes whatever is still buffered, and leaves the stream open. */
    @Override
    public void close() {
        flush();
    }
}
