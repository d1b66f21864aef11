package org.countwise.input.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook. Cells give their stored values, not what a number format shows. */
record Workbook(DataFile file, String sheet, SheetTraits traits) implements Sheet {
    static final FileFormat FORMAT = new FileFormat() {
        @Override
        public boolean recognises(byte[] head) {
            return Encodings.starts(head, 'P', 'K', 3, 4);
        }

        @Override
        public Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems)
                throws IOException {
            String sheet = choose(file, options, wanted);
            String id = Workbook.open(
                    file, book -> book.findSheet(sheet).orElseThrow().getId());
            return new Workbook(file, sheet, onDisk(file, path -> SheetTraits.read(path, id)));
        }
    };

    private static final int MOST_SHEETS = 200;

    @FunctionalInterface
    private interface Use<A, T> {
        T of(A argument) throws IOException;
    }

    /** The named sheet or, without a name, the only visible one that has the wanted columns. */
    private static String choose(DataFile file, Table.Options options, Collection<String> wanted) throws IOException {
        onDisk(file, path -> checkSize(file, path));
        Map<String, Boolean> visible = open(file, book -> {
            Map<String, Boolean> names = new LinkedHashMap<>();
            book.getSheets()
                    .limit(MOST_SHEETS)
                    .forEach(s -> names.put(s.getName(), s.getVisibility() == SheetVisibility.VISIBLE));
            return names;
        });
        if (options.sheet() != null) {
            return options.named(file, visible.keySet());
        }
        TreeMap<Integer, List<String>> byHits = new TreeMap<>();
        for (Map.Entry<String, Boolean> entry : visible.entrySet()) {
            List<Row> sample =
                    entry.getValue() ? new Workbook(file, entry.getKey(), SheetTraits.NONE).sample() : List.of();
            if (sample.size() > 1 && sample.stream().anyMatch(row -> row.filled() > 1)) {
                byHits.computeIfAbsent(Header.mostHits(sample, wanted), hits -> new ArrayList<>())
                        .add(entry.getKey());
            }
        }
        if (byHits.isEmpty()) {
            throw file.refuse("has no visible sheet with a table on it.");
        }
        return options.only(file, byHits.lastEntry().getValue());
    }

    /** Inflates every part before any is parsed, since a zip file's stated sizes can lie. */
    private static Path checkSize(DataFile file, Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            long total = 0;

            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = Header.fold(entry.getName());

                try (InputStream in = zip.getInputStream(entry)) {
                    long size = DataFile.measure(in, Limit.DATA_BYTES.value() - total);
                    total += size;
                    Limit.DATA_BYTES.check(total, "data.file", file.name() + " has");
                    if (name.contains("sharedstrings")) {
                        Limit.TEXT_BYTES.check(size, "data.file", file.name() + " has");
                    }
                }
            }
            if (SheetTraits.workbookPart(zip) == null) {
                throw file.refuse("is a zip archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.");
            }
            return path;
        }
    }

    private static <T> T onDisk(DataFile file, Use<Path, T> use) throws IOException {
        if (file.path() != null) {
            return use.of(file.path());
        }
        Path copy = Files.createTempFile("countwise", ".xlsx");
        try {
            try (InputStream in = file.open();
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return use.of(copy);
        } finally {
            Files.delete(copy);
        }
    }

    private static <T> T open(DataFile file, Use<ReadableWorkbook, T> use) throws IOException {
        return onDisk(file, path -> {
            try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(false, true))) {
                return use.of(book);
            } catch (InputException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new IOException("it is a damaged workbook", e);
            }
        });
    }

    @Override
    public void scan(Predicate<Row> handler) throws IOException {
        open(file, book -> {
            try (Stream<org.dhatim.fastexcel.reader.Row> rows =
                    book.findSheet(sheet).orElseThrow().openStream()) {
                MergedCells merged = new MergedCells(traits.merged());
                return rows.map(row -> row(row, merged)).allMatch(handler);
            }
        });
    }

    @Override
    public Map<Integer, String> cautions() {
        return traits.cautions();
    }

    private Row row(org.dhatim.fastexcel.reader.Row row, MergedCells merged) {
        List<String> cells = new ArrayList<>();
        BitSet text = new BitSet();
        for (int k = 0; k < Math.min(MOST_COLUMNS, row.getCellCount()); k++) {
            Cell cell = row.getCell(k);
            cells.add(text(cell, traits.uncalculated().get(k)));
            text.set(k, cell != null && cell.getType() == CellType.STRING);
        }
        BitSet inRanges = merged.fill(row.getRowNum(), cells);
        return new Row(row.getRowNum(), cells, new BitSet(), new Row.Marks(row.isHidden(), inRanges, text, 0));
    }

    private static String text(@Nullable Cell cell, boolean uncalculated) {
        if (cell == null) {
            return "";
        }
        if (cell.getType() == CellType.FORMULA
                && (uncalculated || (cell.getValue() == null && cell.getRawValue() == null))) {
            // A formula that was never calculated must not pass for a zero or a missing value.
            return BrokenCells.UNCALCULATED + cell.getFormula();
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return Numbers.exact(number.doubleValue());
        }
        if (cell.getValue() instanceof Boolean flag) {
            return flag ? "TRUE" : "FALSE";
        }
        return Labels.clean(cell.getValue() instanceof String text ? text : requireNonNullElse(cell.getRawValue(), ""));
    }
}
