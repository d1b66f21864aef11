package org.countwise.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.schema.Type;
import org.countwise.input.table.Cell;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Row;
import org.countwise.input.table.Sheet;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;

/** The rows of a Parquet file. One page of each column is in memory at a time. */
final class ParquetSheet implements Sheet {
    private final DataFile file;
    private final Map<Integer, String> cautions = new HashMap<>();
    private final Map<Integer, String> unreadable = new HashMap<>();

    private ParquetSheet(DataFile file) {
        this.file = file;
    }

    static Sheet of(DataFile file) {
        return new ParquetSheet(file);
    }

    @Override
    public Map<Integer, String> cautions() {
        return cautions;
    }

    @Override
    public Map<Integer, String> unreadable() {
        return unreadable;
    }

    @Override
    public void scan(Predicate<Row> handler) throws IOException {
        file.onDisk(path -> {
            try (FileChannel channel = FileChannel.open(path)) {
                return scan(new FileBytes(channel), handler);
            }
        });
    }

    /** Returns false when the handler stopped the scan. */
    private boolean scan(FileBytes bytes, Predicate<Row> handler) throws IOException {
        Footer footer = decode(() -> Footer.read(bytes));
        SizeBudget budget = new SizeBudget(file.name());
        footer.checkSize(budget);
        List<Type> fields = footer.schema().getFields();
        List<CellType> types = new ArrayList<>();
        for (Type field : fields) {
            int column = types.size();
            CellType type = CellType.of(field, caution -> cautions.put(column, caution));
            if (type instanceof CellType.Unreadable refused) {
                unreadable.put(column, refused.reason());
            }
            types.add(type);
        }
        if (!handler.test(Row.ofNames(
                fields.stream().map(field -> Labels.clean(field.getName())).toList()))) {
            return false;
        }
        long number = 0;
        for (RowGroup group : footer.groups()) {
            budget.startGroup();
            List<Supplier<Cell>> columns = decode(() -> columns(bytes, footer, group, types, budget));
            for (long left = group.getNum_rows(); left > 0; left--) {
                if (!handler.test(new Row(++number, decode(() -> cells(columns, budget))))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static List<Supplier<Cell>> columns(
            FileBytes bytes, Footer footer, RowGroup group, List<CellType> types, SizeBudget budget)
            throws IOException {
        List<Supplier<Cell>> columns = new ArrayList<>();
        for (int k = 0; k < types.size(); k++) {
            if (types.get(k) instanceof CellType.Supported type && group.getNum_rows() > 0) {
                var column = footer.column(k);
                columns.add(
                        new ColumnCells(column, new ColumnPages(bytes, column, footer.chunk(group, k), budget), type));
            } else {
                columns.add(Cell::missing);
            }
        }
        return columns;
    }

    private static List<Cell> cells(List<Supplier<Cell>> columns, SizeBudget budget) {
        List<Cell> cells = new ArrayList<>(columns.size());
        long length = columns.size();
        for (Supplier<Cell> column : columns) {
            Cell cell = column.get();
            length += cell.text().length();
            cells.add(cell);
        }
        budget.addText(length);
        return cells;
    }

    @FunctionalInterface
    private interface Decoding<T> {
        T run() throws IOException;
    }

    /** The libraries report damage with unchecked exceptions of many kinds, and recurse as deeply as a footer's structures are nested. */
    private static <T> T decode(Decoding<T> decoding) throws IOException {
        try {
            return decoding.run();
        } catch (InputException e) {
            throw e;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (RuntimeException | StackOverflowError e) {
            throw Damage.found(e);
        }
    }
}
