package org.countwise.parquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.function.Supplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.countwise.input.table.Cell;
import org.jspecify.annotations.Nullable;

/** Gives the cells of one column in one row group, in order. The library decodes each value, and passes it to one of the methods {@code add}. */
final class ColumnCells extends PrimitiveConverter implements Supplier<Cell> {
    private final ColumnDescriptor column;
    private final CellType.Supported type;
    private final ColumnReader reader;
    private @Nullable Dictionary dictionary;
    /** The dictionary's entries that have been met, so that each is converted once. */
    private @Nullable Cell[] entries = new Cell[0];

    private Cell cell = Cell.missing();

    ColumnCells(ColumnDescriptor column, ColumnPages pages, CellType.Supported type) {
        this.column = column;
        this.type = type;
        reader = new ColumnReaderImpl(column, pages, this, null);
    }

    @Override
    public Cell get() {
        cell = Cell.missing();
        if (reader.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
            reader.writeCurrentValueToConverter();
        }
        reader.consume();
        return cell;
    }

    @Override
    public boolean hasDictionarySupport() {
        return true;
    }

    @Override
    public void setDictionary(Dictionary given) {
        dictionary = given;
        entries = new Cell[given.getMaxId() + 1];
    }

    @Override
    public void addValueFromDictionary(int id) {
        Cell known = entries[id];
        if (known != null) {
            cell = known;
            return;
        }
        Dictionary values = requireNonNull(dictionary);
        switch (column.getPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> addBoolean(values.decodeToBoolean(id));
            case INT32 -> addInt(values.decodeToInt(id));
            case INT64 -> addLong(values.decodeToLong(id));
            case FLOAT -> addFloat(values.decodeToFloat(id));
            case DOUBLE -> addDouble(values.decodeToDouble(id));
            default -> addBinary(values.decodeToBinary(id));
        }
        entries[id] = cell;
    }

    @Override
    public void addBoolean(boolean value) {
        cell = Cell.of(value ? "TRUE" : "FALSE", Cell.Marking.NONE);
    }

    @Override
    public void addInt(int value) {
        addLong(value);
    }

    @Override
    public void addLong(long value) {
        cell = type.whole().apply(value);
    }

    /** A float becomes the shortest decimal that identifies it, so that 0.1 does not turn into 0.10000000149. */
    @Override
    public void addFloat(float value) {
        addDouble(Double.parseDouble(NumberOutput.toString(value, true)));
    }

    @Override
    public void addDouble(double value) {
        cell = Cell.of(value);
    }

    @Override
    public void addBinary(Binary value) {
        cell = type.bytes().apply(value);
    }
}
