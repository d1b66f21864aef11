package org.countwise.input.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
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
import org.countwise.shared.text.Problems;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook. Cells give their stored values, not what a number format shows. */
record Workbook(DataFile file, String sheet, WorksheetMetadata metadata) implements Sheet {
    static final FileFormat FORMAT = new FileFormat() {
        @Override
        public String description() {
            return "an Excel workbook";
        }

        @Override
        public boolean recognises(byte[] head) {
            return Encodings.starts(head, 'P', 'K', 3, 4);
        }

        @Override
        public Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems)
                throws IOException {
            String sheet = choose(file, options, wanted);
            String id = Workbook.open(
                    file, false, book -> book.findSheet(sheet).orElseThrow().getId());
            return new Workbook(file, sheet, file.onDisk(path -> WorksheetMetadata.read(path, id)));
        }
    };

    private static final int MOST_SHEETS = 200;

    /** Returns the named sheet or, without a name, the only visible one that has the wanted columns. */
    private static String choose(DataFile file, Table.Options options, Collection<String> wanted) throws IOException {
        file.onDisk(path -> checkSize(file, path));
        Map<String, Boolean> visible = open(file, false, book -> {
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
                    entry.getValue() ? new Workbook(file, entry.getKey(), WorksheetMetadata.NONE).sample() : List.of();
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
            if (WorksheetMetadata.workbookPart(zip) == null) {
                throw file.refuse("is a zip archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.");
            }
            return path;
        }
    }

    private static <T> T open(DataFile file, boolean styled, DataFile.Use<ReadableWorkbook, T> use) throws IOException {
        return file.onDisk(path -> {
            try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true))) {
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
        open(file, metadata.styled(), book -> {
            try (Stream<org.dhatim.fastexcel.reader.Row> rows =
                    book.findSheet(sheet).orElseThrow().openStream()) {
                MergedCells merged = new MergedCells(metadata.merged());
                ExcelDates dates = new ExcelDates(book.isDate1904());
                return rows.map(row -> row(row, merged, dates)).allMatch(handler);
            }
        });
    }

    @Override
    public Map<Integer, String> cautions() {
        return metadata.cautions();
    }

    private Row row(org.dhatim.fastexcel.reader.Row row, MergedCells merged, ExcelDates dates) {
        List<Cell> cells = new ArrayList<>();
        for (int k = 0; k < Math.min(MOST_COLUMNS, row.getCellCount()); k++) {
            cells.add(cell(row.getCell(k), metadata.uncalculated().get(k), dates));
        }
        BitSet inRanges = merged.fill(row.getRowNum(), cells);
        return new Row(row.getRowNum(), cells, new Row.Marks(row.isHidden(), inRanges, 0));
    }

    private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell, boolean uncalculated, ExcelDates dates) {
        if (cell == null) {
            return Cell.missing();
        }
        if (cell.getType() == CellType.FORMULA
                && (uncalculated || (cell.getValue() == null && cell.getRawValue() == null))) {
            // A formula that was never calculated must not pass for a zero or a missing value.
            return Cell.of(BrokenCells.UNCALCULATED + cell.getFormula(), Cell.Marking.NONE);
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return dates.cell(number.doubleValue(), cell.getDataFormatId(), cell.getDataFormatString());
        }
        if (cell.getValue() instanceof Boolean flag) {
            return Cell.of(flag ? "TRUE" : "FALSE", Cell.Marking.NONE);
        }
        return Cell.of(
                Labels.clean(
                        cell.getValue() instanceof String text ? text : requireNonNullElse(cell.getRawValue(), "")),
                cell.getType() == CellType.STRING ? Cell.Marking.STORED : Cell.Marking.NONE);
    }
}
