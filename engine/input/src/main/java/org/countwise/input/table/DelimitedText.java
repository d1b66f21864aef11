package org.countwise.input.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;

/** Text with commas, semicolons, tabs, bars or spaces between its cells. */
record DelimitedText(DataFile file, Charset charset, char delimiter, boolean padded) implements Sheet {
    static final FileFormat FORMAT = new FileFormat() {
        @Override
        public String description() {
            return "delimited text";
        }

        @Override
        public boolean recognises(byte[] head) {
            return true;
        }

        @Override
        public Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems)
                throws IOException {
            Charset charset = Encodings.choose(file, options, problems);
            return detect(file, charset, wanted);
        }
    };

    private static final char[] DELIMITERS = {',', ';', '\t', '|', ' '};
    private static final Pattern PADDED_QUOTE = Pattern.compile("(?m)(^|[,;\t|]) +\"|\" +([,;\t|]|$)");
    /** Excel keeps a value's leading zeros when it is written as a formula such as ="007". */
    private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*)\"");

    /**
     * Chooses the separator that puts the most wanted names in one row or, failing that, makes the rows most alike in
     * length.
     */
    private static DelimitedText detect(DataFile file, Charset charset, Collection<String> wanted) throws IOException {
        String head = new String(file.head(), charset);
        if (head.indexOf(0) >= 0 && head.indexOf(0) < head.length() - 2) {
            throw FileFormats.INSTALLED.unknown(file);
        }
        boolean padded;
        try (InputStream in = file.open()) {
            padded = PADDED_QUOTE
                    .matcher(new String(in.readNBytes(1 << 13), charset))
                    .find();
        }
        DelimitedText best = new DelimitedText(file, charset, ',', padded);
        long bestScore = 0;
        for (char delimiter : DELIMITERS) {
            if (delimiter == ' ' && bestScore > 0) {
                break;
            }
            DelimitedText reading =
                    new DelimitedText(file, charset, delimiter, padded && delimiter != '\t' && delimiter != ' ');
            long score = reading.score(wanted);
            if (score > bestScore) {
                best = reading;
                bestScore = score;
            }
        }
        return best;
    }

    private long score(Collection<String> wanted) throws IOException {
        List<Row> sample;
        try {
            sample = sample();
        } catch (InputException e) {
            return 0;
        }
        Map<Integer, Long> widths = new TreeMap<>();
        sample.forEach(row -> widths.merge(row.cells().size(), 1L, Long::sum));
        long alike = widths.entrySet().stream()
                .mapToLong(width -> (width.getKey() - 1) * width.getValue() * width.getValue())
                .max()
                .orElse(0);
        return alike == 0 ? 0 : ((long) Header.mostHits(sample, wanted) << 32) + alike;
    }

    @Override
    public void scan(Predicate<Row> handler) throws IOException {
        RowBuilder cells = new RowBuilder();
        try (Reader text = Encodings.text(file, charset)) {
            CsvReader<Row> rows = CsvReader.builder()
                    .fieldSeparator(delimiter)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(padded)
                    .maxBufferSize(LONGEST_ROW)
                    .build(cells, text);
            Iterator<Row> iterator = rows.iterator();
            boolean more = true;
            while (more && cells.hasNext(iterator)) {
                more = handler.test(iterator.next());
            }
        } catch (CharacterCodingException e) {
            throw Encodings.invalid(file, charset);
        }
    }

    private final class RowBuilder extends AbstractBaseCsvCallbackHandler<Row> {
        private List<Cell> cells = new ArrayList<>();
        private int length;
        private int swallowed;

        boolean hasNext(Iterator<Row> rows) throws IOException {
            try {
                return rows.hasNext();
            } catch (CsvParseException | UncheckedIOException e) {
                if (e.getCause() instanceof IOException cause) {
                    throw cause;
                }
                throw new InputException(
                        "data.file",
                        file.name() + ", row " + Math.max(1, getStartingLineNumber())
                                + " cannot be read: it has a stray or unclosed quote, or is longer than "
                                + Numbers.grouped(LONGEST_ROW)
                                + " characters or " + Numbers.grouped(MOST_COLUMNS) + " cells.");
            }
        }

        @Override
        protected void handleBegin(long line) {
            cells = new ArrayList<>();
            length = 0;
            swallowed = 0;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int size, boolean inQuotes) {
            length += size;
            if (index >= MOST_COLUMNS || length > LONGEST_ROW) {
                throw new CsvParseException("the row is too long");
            }
            String raw = size == 0 ? "" : new String(buffer, offset, size);
            if (inQuotes && (raw.indexOf('\n') >= 0 || raw.indexOf('\r') >= 0)) {
                swallowed = Math.max(
                        swallowed, (int) raw.chars().filter(c -> c == delimiter).count());
            }
            String text = Labels.clean(raw);
            if (text.startsWith("=")) {
                Matcher formula = TEXT_FORMULA.matcher(text);
                text = formula.matches() ? formula.group(1) : text;
            }
            // Control-Z ends a file written under DOS.
            cells.add(Cell.of(
                    text.equals("\u001A") ? "" : CsvOutput.unguard(text),
                    inQuotes ? Cell.Marking.LITERAL : Cell.Marking.NONE));
        }

        @Override
        protected Row buildRecord() {
            return new Row(
                    getStartingLineNumber(),
                    cells,
                    swallowed == 0 ? Row.Marks.NONE : new Row.Marks(false, new BitSet(), swallowed));
        }
    }
}
