package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Problems;

/** Finds a text's encoding: by its byte-order mark or its zero bytes, else UTF-8 when valid, else Windows-1252. */
public final class Encodings {
    /** Bytes that can be read more than once. */
    @FunctionalInterface
    public interface Bytes {
        InputStream open() throws IOException;
    }

    static final String GUESSED =
            "is not UTF-8, and was read as Windows-1252. If its labels look wrong, name its encoding in data.encoding.";
    static final String GARBLED =
            "has characters that could not be read, so different labels may look the same. Name the file's encoding in data.encoding.";

    private Encodings() {}

    public static Charset windows1252() {
        return Charset.forName("windows-1252");
    }

    /** Returns the encoding that the plan names. Otherwise it detects one, and warns when that is only a guess. */
    static Charset choose(DataFile file, Table.Options options, Problems problems) throws IOException {
        if (options.encoding() != null) {
            return Charset.forName(options.encoding());
        }
        Charset charset = detect(file.bytes());
        if (charset.equals(windows1252())) {
            problems.warn(file.name() + " " + GUESSED);
        }
        return charset;
    }

    /** Returns the file's text, without a byte-order mark. Reading fails at bytes that the encoding does not have. */
    static Reader text(DataFile file, Charset charset) throws IOException {
        Reader text = new BufferedReader(new InputStreamReader(file.open(), charset.newDecoder()));
        try {
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    static InputException invalid(DataFile file, Charset charset) {
        return new InputException(
                "data.encoding",
                file.name() + " is not valid " + charset.name()
                        + " text. Save it as UTF-8, or name its encoding in data.encoding.");
    }

    public static Charset detect(Bytes bytes) throws IOException {
        byte[] head;
        try (InputStream in = bytes.open()) {
            head = in.readNBytes(256);
        }
        if (starts(head, 0xFF, 0xFE, 0, 0) || starts(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (starts(head, 0xFF, 0xFE) || starts(head, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int at = 0; at < head.length; at++) {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[1] - zeros[0]) > head.length / 4) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        try (Reader strict = new InputStreamReader(bytes.open(), UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException e) {
            return windows1252();
        }
    }

    public static boolean starts(byte[] head, int... prefix) {
        return head.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(at -> head[at] == (byte) prefix[at]);
    }
}
