package org.countwise.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.countwise.input.table.Sheet;
import org.countwise.shared.text.Numbers;

/**
 * What the end of a Parquet file says about its columns and its row groups.
 *
 * @param leaves for each top-level column, the index of its first chunk in a row group. A nested column can have several.
 */
record Footer(MessageType schema, List<RowGroup> groups, int[] leaves) {
    /** A file ends with the footer's length and the signature. */
    static final int TAIL = 8;

    /** A footer takes many times its length in memory. This length has room for about 100,000 column chunks. */
    private static final int LONGEST = 16 << 20;

    static Footer read(FileBytes bytes) throws IOException {
        byte[] tail = bytes.read(Math.max(0, bytes.size() - TAIL), TAIL);
        String signature = new String(tail, 4, 4, ISO_8859_1);
        if (!signature.equals("PAR1")) {
            throw new IOException(
                    signature.equals("PARE")
                            ? "it is an encrypted Parquet file. Write it without encryption"
                            : "it is a Parquet file whose end is missing. Write or copy it again");
        }
        int length = length(tail);
        Damage.unless(length > 0 && length < bytes.size() - TAIL);
        if (length > LONGEST) {
            throw new IOException("its Parquet footer is too large. Write it with fewer row groups or columns");
        }
        FileMetaData metadata = new FileMetaData();
        bytes.read(bytes.size() - TAIL - length, length, metadata);
        if (metadata.isSetEncryption_algorithm()) {
            throw new IOException("it is an encrypted Parquet file. Write it without encryption");
        }
        if (metadata.getSchemaSize() > Sheet.MOST_COLUMNS + 1) {
            throw new IOException("it has more than " + Numbers.grouped(Sheet.MOST_COLUMNS) + " columns");
        }
        return of(metadata);
    }

    /** Returns the footer's length, given bytes that end where the file does. */
    static int length(byte[] end) {
        return ByteBuffer.wrap(end).order(ByteOrder.LITTLE_ENDIAN).getInt(end.length - TAIL);
    }

    private static Footer of(FileMetaData metadata) throws IOException {
        MessageType schema = new ParquetMetadataConverter()
                .fromParquetMetadata(new FileMetaData(1, metadata.getSchema(), 0, List.of()))
                .getFileMetaData()
                .getSchema();
        int fields = schema.getFieldCount();
        int[] leaves = new int[fields + 1];
        for (int k = 0; k < fields; k++) {
            leaves[k + 1] = leaves[k] + leafCount(schema.getType(k));
        }
        long rows = 0;
        for (RowGroup group : metadata.getRow_groups()) {
            Damage.unless(group.getNum_rows() >= 0
                    && group.getColumnsSize() == leaves[fields]
                    && group.getColumns().stream().allMatch(ColumnChunk::isSetMeta_data));
            rows = Math.addExact(rows, group.getNum_rows());
        }
        Damage.unless(rows == metadata.getNum_rows() && (fields > 0 || rows == 0));
        return new Footer(schema, metadata.getRow_groups(), leaves);
    }

    private static int leafCount(Type type) {
        return type.isPrimitive()
                ? 1
                : type.asGroupType().getFields().stream()
                        .mapToInt(Footer::leafCount)
                        .sum();
    }

    /** Refuses a file that is past the limit by its own account. Every cell counts as at least one byte, as it does in delimited text. */
    void checkSize(SizeBudget budget) {
        budget.check(groups.stream().mapToDouble(RowGroup::getNum_rows).sum() * schema.getFieldCount());
        budget.check(groups.stream()
                .flatMap(group -> group.getColumns().stream())
                .mapToDouble(chunk -> (double) chunk.getMeta_data().getTotal_uncompressed_size())
                .sum());
    }

    /** Describes a top-level column that is not nested. */
    ColumnDescriptor column(int index) {
        Type field = schema.getType(index);
        return new ColumnDescriptor(
                new String[] {field.getName()},
                field.asPrimitiveType(),
                0,
                field.isRepetition(Type.Repetition.OPTIONAL) ? 1 : 0);
    }

    /** Returns a row group's part of a top-level column that is not nested. */
    ColumnMetaData chunk(RowGroup group, int index) throws IOException {
        ColumnChunk chunk = group.getColumns().get(leaves[index]);
        if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
            throw new IOException("it only lists other Parquet files. Write their rows to one file");
        }
        ColumnMetaData data = chunk.getMeta_data();
        Damage.unless(data.getNum_values() == group.getNum_rows()
                && data.getPath_in_schema().equals(List.of(schema.getFieldName(index)))
                && new ParquetMetadataConverter().getPrimitive(data.getType())
                        == schema.getType(index).asPrimitiveType().getPrimitiveTypeName());
        return data;
    }
}
