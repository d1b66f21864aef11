package org.countwise.input.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Writes a table as a SAS transport file of version 5. */
public final class TransportWriter {
    private static final int TEXT_WIDTH = 24;

    private TransportWriter() {}

    public static byte[] write(List<List<Object>> table, Charset charset) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int columns = table.get(0).size();
        String zeros = "0".repeat(30);
        for (String card : List.of(
                header("LIBRARY", zeros),
                "SAS     SAS     SASLIB  9.4",
                "",
                header("MEMBER", "000000000000000001600000000140"),
                header("DSCRPTR", zeros),
                "SAS     TRIAL   SASDATA 9.4",
                "",
                header("NAMESTR", String.format(Locale.ROOT, "%010d", columns) + "0".repeat(20)))) {
            out.write(padded(card, 80, charset));
        }
        boolean[] text = new boolean[columns];
        for (int k = 0, offset = 0; k < columns; k++) {
            text[k] = Format.holds(table, k, String.class);
            String format = Format.holds(table, k, LocalDate.class)
                    ? "DATE"
                    : Format.holds(table, k, LocalDateTime.class) ? "DATETIME" : "";
            int width = text[k] ? TEXT_WIDTH : 8;
            out.write(ByteBuffer.allocate(140)
                    .putShort((short) (text[k] ? 2 : 1))
                    .putShort((short) 0)
                    .putShort((short) width)
                    .putShort((short) (k + 1))
                    .put(padded(table.get(0).get(k).toString(), 48, charset))
                    .put(padded(format, 8, charset))
                    .putInt(84, offset)
                    .array());
            offset += width;
        }
        endCard(out);
        out.write(padded(header("OBS", zeros), 80, charset));
        for (List<Object> row : table.subList(1, table.size())) {
            for (int k = 0; k < columns; k++) {
                out.write(
                        text[k]
                                ? padded(Objects.toString(row.get(k), ""), TEXT_WIDTH, charset)
                                : ibm(stored(row.get(k))));
            }
        }
        endCard(out);
        return out.toByteArray();
    }

    /** SAS counts days or seconds from the start of 1960. */
    private static Number stored(Object cell) {
        LocalDate epoch = LocalDate.of(1960, 1, 1);
        if (cell instanceof LocalDateTime time) {
            return ChronoUnit.SECONDS.between(epoch.atStartOfDay(), time);
        }
        return cell instanceof LocalDate day ? (Number) ChronoUnit.DAYS.between(epoch, day) : (Number) cell;
    }

    private static String header(String kind, String numbers) {
        return String.format(Locale.ROOT, "HEADER RECORD*******%-8sHEADER RECORD!!!!!!!%s", kind, numbers);
    }

    private static byte[] padded(String text, int width, Charset charset) {
        return Arrays.copyOf((text + " ".repeat(width)).getBytes(charset), width);
    }

    private static void endCard(ByteArrayOutputStream out) {
        while (out.size() % 80 != 0) {
            out.write(' ');
        }
    }

    /** A sign, a power of 16 in excess 64, and a fraction of 56 bits. */
    private static byte[] ibm(Number number) {
        long bits = number == null ? (long) '.' << 56 : 0;
        if (number != null && number.doubleValue() != 0) {
            double size = Math.abs(number.doubleValue());
            int power = Math.floorDiv(Math.getExponent(size), 4) + 1;
            bits = (number.doubleValue() < 0 ? Long.MIN_VALUE : 0)
                    | (long) (power + 64) << 56
                    | (long) Math.scalb(size, 56 - 4 * power);
        }
        return ByteBuffer.allocate(8).putLong(bits).array();
    }
}
