package org.countwise.input.table;

import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.OutputDateType;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** A SAS data set, read with the Parso library. Every kind of missing number becomes a missing cell. */
record Sas7bdat(
        DataFile file, @Nullable String encoding, Map<Integer, String> cautions, Map<Integer, Description> descriptions)
        implements Sheet {
    static final FileFormat FORMAT = new FileFormat() {
        @Override
        public String description() {
            return "a sas7bdat file";
        }

        @Override
        public boolean recognises(byte[] head) {
            return head.length > 32
                    && Encodings.starts(
                            Arrays.copyOfRange(head, 12, 20), 0xC2, 0xEA, 0x81, 0x60, 0xB3, 0x14, 0x11, 0xCF);
        }

        @Override
        public Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems) {
            return new Sas7bdat(file, options.encoding(), new HashMap<>(), new HashMap<>());
        }
    };

    /** Notes when the library has read to the end. */
    private static final class EndWatcher extends FilterInputStream {
        boolean ended;

        EndWatcher(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            ended |= read < 0;
            return read;
        }
    }

    @Override
    public void scan(Predicate<Row> handler) throws IOException {
        try (EndWatcher in = new EndWatcher(file.open())) {
            SasFileReader reader = new SasFileReaderImpl(in, encoding, OutputDateType.SAS_VALUE);
            List<String> names = reader.getColumns().stream()
                    .map(column -> Labels.clean(column.getName()))
                    .toList();
            // The library logs some faults and carries on, so what it read is checked against what the header promises.
            if (names.isEmpty() || names.size() != reader.getSasFileProperties().getColumnsCount()) {
                throw new IOException("its SAS header is damaged. If R's write_sas wrote it, use write_xpt instead");
            }
            List<SasNumberKind> kinds = reader.getColumns().stream()
                    .map(column ->
                            SasNumberKind.of(Objects.toString(column.getFormat().getName(), "")))
                    .toList();
            for (int k = 0; k < names.size(); k++) {
                var column = reader.getColumns().get(k);
                var format = column.getFormat();
                descriptions.put(
                        k,
                        Description.of(
                                Labels.clean(Objects.toString(column.getLabel(), "")),
                                Objects.toString(format.getName(), ""),
                                format.getWidth(),
                                format.getPrecision()));
            }
            boolean more = handler.test(Row.ofNames(names));
            long rows = reader.getSasFileProperties().getRowCount();
            if (rows > Limit.DATA_BYTES.value()) {
                throw new IOException("its SAS header is damaged");
            }

            for (long number = 1; more && number <= rows; number++) {
                // The library gives null for a row that SAS marks as deleted, and for every row past the end of the
                // file.
                boolean pastTheEnd = in.ended;
                Object[] values = reader.readNext();
                if (values != null) {
                    more = values.length == 0 || handler.test(row(number, values, kinds));
                } else if (pastTheEnd) {
                    checkRestIsDeleted(reader.getSasFileProperties(), rows - number + 1);
                    return;
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IOException("it is a damaged SAS data set", e);
        }
    }

    /**
     * Refuses a file that ends early, unless deleted rows explain it. A compressed data set keeps no trace of them,
     * and the header's count of them is only an upper bound.
     */
    private void checkRestIsDeleted(SasFileProperties header, long rest) throws IOException {
        long size = header.getHeaderLength() + header.getPageCount() * header.getPageLength();
        try (InputStream in = file.open()) {
            if (rest > header.getDeletedRowCount() || DataFile.measure(in, size) < size) {
                throw new EOFException();
            }
        }
    }

    private Row row(long number, Object[] values, List<SasNumberKind> kinds) {
        List<Cell> cells = new ArrayList<>();
        for (Object value : values) {
            if (value instanceof String text && text.indexOf('\uFFFD') >= 0) {
                cautions.put(cells.size(), Encodings.GARBLED);
            }
            cells.add(
                    value instanceof Number x
                            ? kinds.get(cells.size()).cell(x.doubleValue())
                            : Cell.of(Labels.clean(Objects.toString(value, "")), Cell.Marking.LITERAL));
        }
        return new Row(number, cells);
    }
}
