package org.countwise.output.adam;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.countwise.shared.trial.AdamTerms;

/** Writes one dataset as a SAS transport file of version 5, by SAS's technical paper TS-140. */
final class TransportFile {
    private static final int CARD = 80;
    private static final int DESCRIPTOR = 140;

    /** Every file is dated SAS's day 0, because the time of writing would make each run's bytes differ. */
    private static final String DATE = "01JAN60:00:00:00";

    private static final Pattern FORMAT =
            Pattern.compile("([A-Z]|[A-Z][A-Z0-9]{0,6}[A-Z])?(\\d{0,4})\\.(\\d{0,2})", Pattern.CASE_INSENSITIVE);

    /**
     * One variable.
     *
     * @param length in bytes; a number has eight
     * @param format such as DATE9.; it is left out when it is empty, or too long for this version
     */
    record Variable(String name, String label, boolean text, int length, String format) {}

    private final OutputStream out;
    private long written;

    /** Writes all that comes before the rows. */
    TransportFile(OutputStream out, String name, String label, List<Variable> variables) throws IOException {
        this.out = new BufferedOutputStream(out, 1 << 16);
        String zeros = "0".repeat(30);
        header("LIBRARY", zeros);
        origin("SAS", "SASLIB");
        write(padded(DATE, CARD));
        header("MEMBER", "000000000000000001600000000140");
        header("DSCRPTR", zeros);
        origin(name, "SASDATA");
        write(padded(DATE, 32));
        write(padded(label, 48));
        header("NAMESTR", String.format(Locale.ROOT, "%010d", variables.size()) + "0".repeat(20));
        for (int k = 0, offset = 0; k < variables.size(); k++) {
            Variable variable = variables.get(k);
            Matcher format = FORMAT.matcher(FORMAT.matcher(variable.format).matches() ? variable.format : ".");
            format.find();
            write(ByteBuffer.allocate(DESCRIPTOR)
                    .putShort((short) (variable.text ? 2 : 1))
                    .putShort((short) 0)
                    .putShort((short) variable.length)
                    .putShort((short) (k + 1))
                    .put(padded(variable.name, 8))
                    .put(padded(variable.label, 40))
                    .put(padded(Objects.requireNonNullElse(format.group(1), ""), 8))
                    .putShort(Short.parseShort("0" + format.group(2)))
                    .putShort(Short.parseShort("0" + format.group(3)))
                    .putInt(0)
                    .put(padded("", 8))
                    .putInt(0)
                    .putInt(offset)
                    .array());
            offset += variable.length;
        }
        endCard();
        header("OBS", zeros);
    }

    private void header(String kind, String numbers) throws IOException {
        write(padded(
                String.format(Locale.ROOT, "HEADER RECORD*******%-8sHEADER RECORD!!!!!!!%s", kind, numbers), CARD));
    }

    private void origin(String name, String kind) throws IOException {
        write(padded(String.format(Locale.ROOT, "SAS     %-8s%-8s%-40s%s", name, kind, "6.06", DATE), CARD));
    }

    /** Writes a row, or any part of one. */
    void write(byte[] bytes) throws IOException {
        out.write(bytes);
        written += bytes.length;
    }

    private void endCard() throws IOException {
        write(padded("", (int) Math.floorMod(-written, (long) CARD)));
    }

    /** Pads the last record and flushes the stream, which stays open. */
    void finish() throws IOException {
        endCard();
        out.flush();
    }

    static byte[] padded(String text, int length) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > length) {
            throw new IllegalArgumentException("a text is longer than its field");
        }
        byte[] field = Arrays.copyOf(bytes, length);
        Arrays.fill(field, bytes.length, length, (byte) ' ');
        return field;
    }

    /** Encodes a number in IBM floating point: a sign, a power of 16 in excess 64, and a fraction of 56 bits. NaN is SAS's missing value. */
    static long number(double value) {
        if (!AdamTerms.holds(value)) {
            throw new IllegalArgumentException("a number is beyond IBM floating point");
        }
        if (Double.isNaN(value) || value == 0) {
            return value == 0 ? 0 : (long) '.' << 56;
        }
        int power = Math.floorDiv(Math.getExponent(value), 4) + 1;
        return (value < 0 ? Long.MIN_VALUE : 0)
                | (long) (power + 64) << 56
                | (long) Math.scalb(Math.abs(value), 56 - 4 * power);
    }
}
