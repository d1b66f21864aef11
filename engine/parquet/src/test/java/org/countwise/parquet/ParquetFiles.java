package org.countwise.parquet;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Makes Parquet files for tests. */
public final class ParquetFiles {
    private ParquetFiles() {}

    /** Writes a table whose first row holds the names. A column's type is that of its first value. */
    public static byte[] write(List<List<Object>> table) {
        List<List<Object>> rows = table.subList(1, table.size());
        List<Type> types = IntStream.range(0, table.get(0).size())
                .mapToObj(k -> type(
                        table.get(0).get(k).toString(),
                        rows.stream()
                                .map(row -> row.get(k))
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse("")))
                .toList();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            ParquetOutput output = new ParquetOutput(new MessageType("table", types), file);
            for (List<Object> row : rows) {
                for (int k = 0; k < row.size(); k++) {
                    write(row.get(k), output.column(k));
                }
                output.endRow();
            }
            output.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static Type type(String name, Object value) {
        if (value instanceof Number) {
            return Types.optional(DOUBLE).named(name);
        } else if (value instanceof LocalDate) {
            return Types.optional(INT32).as(LogicalTypeAnnotation.dateType()).named(name);
        } else if (value instanceof LocalDateTime) {
            return Types.optional(INT64)
                    .as(LogicalTypeAnnotation.timestampType(false, LogicalTypeAnnotation.TimeUnit.MILLIS))
                    .named(name);
        }
        return Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name);
    }

    private static void write(Object value, ColumnWriter column) {
        if (value == null) {
            column.writeNull(0, 0);
        } else if (value instanceof Number number) {
            column.write(number.doubleValue(), 0, 1);
        } else if (value instanceof LocalDate day) {
            column.write((int) day.toEpochDay(), 0, 1);
        } else if (value instanceof LocalDateTime moment) {
            column.write(moment.toInstant(ZoneOffset.UTC).toEpochMilli(), 0, 1);
        } else {
            column.write(Binary.fromString(value.toString()), 0, 1);
        }
    }

    /** Returns a file that pyarrow wrote, by way of {@code make.py}. */
    static byte[] byPyarrow(String name) throws IOException {
        try (InputStream in = ParquetFiles.class.getResourceAsStream("/pyarrow/" + name + ".parquet")) {
            return in.readAllBytes();
        }
    }

    static FileMetaData footer(byte[] file) throws IOException {
        int length = Footer.length(file);
        return Util.readFileMetaData(new ByteArrayInputStream(file, file.length - Footer.TAIL - length, length));
    }

    /** Returns the file with a changed footer. */
    static byte[] withFooter(byte[] file, Consumer<FileMetaData> change) throws IOException {
        FileMetaData footer = footer(file);
        change.accept(footer);
        int start = file.length - Footer.TAIL - Footer.length(file);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, start);
        Util.writeFileMetaData(footer, out);
        BytesUtils.writeIntLittleEndian(out, out.size() - start);
        out.write(file, 0, 4);
        return out.toByteArray();
    }

    /** Returns the file with a footer that says that each of its column chunks takes one byte. */
    public static byte[] understated(byte[] file) throws IOException {
        return withFooter(
                file,
                footer -> footer.getRow_groups()
                        .forEach(group -> group.getColumns()
                                .forEach(chunk -> chunk.getMeta_data().setTotal_uncompressed_size(1))));
    }
}
