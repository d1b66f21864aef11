package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/**
 * One data set of a SAS transport (XPORT) file, version 5 or 8. The file is a run of 80-byte cards: headers, a
 * description of each variable, and then the observations packed end to end and padded with blanks.
 */
record SasTransport(
        DataFile file,
        String member,
        @Nullable Charset charset,
        Map<Integer, String> cautions,
        Map<Integer, Description> descriptions)
        implements Sheet {
    static final FileFormat FORMAT = new FileFormat() {
        @Override
        public String description() {
            return "a SAS transport file";
        }

        @Override
        public boolean recognises(byte[] head) {
            return ascii(head, 0, Math.min(head.length, CARD)).startsWith(HEADER + "LIB");
        }

        @Override
        public Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems)
                throws IOException {
            return choose(file, options);
        }
    };

    private static final int CARD = 80;
    private static final String HEADER = "HEADER RECORD*******";

    private record Variable(String name, boolean numeric, SasNumberKind kind, int offset, int length) {}

    /** Returns the data set named by the plan's sheet or, without one, the file's only data set. */
    private static SasTransport choose(DataFile file, Table.Options options) throws IOException {
        List<String> members = new ArrayList<>();
        try (InputStream in = file.open()) {
            for (byte[] card = card(in); card != null && members.size() < 1000; card = card(in)) {
                if (isHeader(card, "MEMB")) {
                    members.add(memberName(in, card));
                }
            }
        }
        if (members.isEmpty()) {
            throw file.refuse("is a SAS transport file with no data set in it.");
        }
        String member = options.sheet() != null ? options.named(file, members) : options.only(file, members);
        return new SasTransport(
                file,
                member,
                options.encoding() == null ? null : Charset.forName(options.encoding()),
                new HashMap<>(),
                new HashMap<>());
    }

    private static byte @Nullable [] card(InputStream in) throws IOException {
        byte[] card = in.readNBytes(CARD);
        if (card.length > 0 && card.length < CARD) {
            throw new EOFException();
        }
        return card.length == 0 ? null : card;
    }

    private static byte[] requiredCard(InputStream in) throws IOException {
        byte[] card = card(in);
        if (card == null) {
            throw new EOFException();
        }
        return card;
    }

    private static boolean isHeader(byte[] card, String kind) {
        return card[0] == 'H'
                && ascii(card, 0, 48).startsWith(HEADER + kind)
                && ascii(card, 28, 20).equals("HEADER RECORD!!!!!!!");
    }

    private static String ascii(byte[] bytes, int offset, int length) {
        return new String(bytes, offset, length, StandardCharsets.ISO_8859_1);
    }

    private static String memberName(InputStream in, byte[] memberHeader) throws IOException {
        requiredCard(in);
        return ascii(requiredCard(in), 8, isHeader(memberHeader, "MEMBV8") ? 32 : 8)
                .trim();
    }

    @Override
    public void scan(Predicate<Row> handler) throws IOException {
        try (InputStream in = file.open()) {
            byte[] card = requiredCard(in);
            while (!isHeader(card, "MEMB") || !memberName(in, card).equals(member)) {
                card = requiredCard(in);
            }
            List<Variable> variables = variables(in, card);
            // Long labels and formats may come between.
            do {
                card = requiredCard(in);
            } while (!isHeader(card, "OBS"));
            if (handler.test(Row.ofNames(variables.stream().map(Variable::name).toList()))) {
                observations(in, variables, handler);
            }
        }
    }

    private List<Variable> variables(InputStream in, byte[] memberHeader) throws IOException {
        boolean longNames = isHeader(memberHeader, "MEMBV8");
        int size = ascii(memberHeader, 75, 3).equals("136") ? 136 : 140;
        requiredCard(in);
        byte[] header = requiredCard(in);
        double count = Numbers.parse(ascii(header, 48, 10).trim());
        if (!isHeader(header, "NAMEST") && !isHeader(header, "NAMSTV8")) {
            throw damaged("its list of variables is missing");
        }
        if (!(count >= 1 && count <= MOST_COLUMNS)) {
            throw damaged("its number of variables is not from 1 to " + MOST_COLUMNS);
        }
        int total = (int) count;
        int length = (total * size + CARD - 1) / CARD * CARD;
        byte[] namestrs = in.readNBytes(length);
        if (namestrs.length < length) {
            throw new EOFException();
        }
        ByteBuffer buffer = ByteBuffer.wrap(namestrs);
        List<Variable> variables = new ArrayList<>();
        int offset = 0;
        for (int at = 0; variables.size() < total; at += size) {
            int type = buffer.getShort(at);
            int width = buffer.getShort(at + 4);
            if (type == 1 ? width < 2 || width > 8 : type != 2 || width < 1 || offset + width > LONGEST_ROW) {
                throw damaged("variable " + (variables.size() + 1) + " has an impossible type or length");
            }
            // A label's encoding says nothing of the values, so it is decoded as if it belonged to no column.
            descriptions.put(
                    variables.size(),
                    Description.of(
                            text(namestrs, at + 16, 40, -1),
                            ascii(namestrs, at + 56, 8).trim(),
                            buffer.getShort(at + 64),
                            buffer.getShort(at + 66)));
            String name = longNames ? text(namestrs, at + 88, 32, variables.size()) : "";
            variables.add(new Variable(
                    name.isEmpty() ? text(namestrs, at + 8, 8, variables.size()) : name,
                    type == 1,
                    SasNumberKind.of(ascii(namestrs, at + 56, 8)),
                    offset,
                    width));
            offset += width;
        }
        return variables;
    }

    private static IOException damaged(String how) {
        return new IOException("it is a damaged SAS transport file: " + how);
    }

    private void observations(InputStream in, List<Variable> variables, Predicate<Row> handler) throws IOException {
        byte[] record = new byte[variables.stream().mapToInt(Variable::length).sum()];
        int filled = 0;
        long number = 0;
        for (byte[] card = card(in); card != null && !isHeader(card, "MEMB"); card = card(in)) {
            for (int at = 0; at < CARD; ) {
                int taken = Math.min(CARD - at, record.length - filled);
                System.arraycopy(card, at, record, filled, taken);
                at += taken;
                filled = (filled + taken) % record.length;
                if (filled == 0) {
                    number++;
                    if (!blank(record, record.length) && !handler.test(row(number, record, variables))) {
                        return;
                    }
                }
            }
        }
        if (!blank(record, filled)) {
            throw new EOFException();
        }
    }

    private static boolean blank(byte[] bytes, int length) {
        int at = 0;
        while (at < length && bytes[at] == ' ') {
            at++;
        }
        return at == length;
    }

    private Row row(long number, byte[] record, List<Variable> variables) {
        List<Cell> cells = new ArrayList<>(variables.size());
        for (Variable variable : variables) {
            cells.add(
                    variable.numeric
                            ? variable.kind.cell(number(record, variable.offset, variable.length))
                            : Cell.of(
                                    text(record, variable.offset, variable.length, cells.size()),
                                    Cell.Marking.LITERAL));
        }
        return new Row(number, cells);
    }

    /** IBM hexadecimal floating point: a sign, a power of 16 in excess 64, and a fraction. NaN when missing. */
    static double number(byte[] record, int offset, int length) {
        int first = record[offset] & 0xFF;
        long fraction = 0;
        for (int k = 1; k < 8; k++) {
            fraction = fraction << 8 | (k < length ? record[offset + k] & 0xFF : 0);
        }
        if (fraction == 0) {
            return first == '.' || first == '_' || (first >= 'A' && first <= 'Z') ? Double.NaN : 0;
        }
        // Bits beyond a double's 53 are dropped, not rounded, as SAS does.
        int spare = Math.max(0, 11 - Long.numberOfLeadingZeros(fraction));
        double size = Math.scalb((double) (fraction >>> spare), spare + 4 * ((first & 0x7F) - 64) - 56);
        return first < 0x80 ? size : -size;
    }

    /**
     * Decodes text. The format does not record its encoding, so without one in the plan this tries UTF-8 and then
     * Windows-1252.
     */
    private String text(byte[] record, int offset, int length, int column) {
        String text = new String(record, offset, length, requireNonNullElse(charset, UTF_8));
        if (text.indexOf('\uFFFD') >= 0) {
            cautions.put(column, charset == null ? Encodings.GUESSED : Encodings.GARBLED);
            text = charset == null ? new String(record, offset, length, Encodings.windows1252()) : text;
        }
        return Labels.clean(text.trim());
    }
}
