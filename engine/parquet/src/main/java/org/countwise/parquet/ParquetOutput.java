package org.countwise.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;

/** Writes a flat table to a stream as Parquet, with Snappy compression. It holds one row group in memory, and the same rows give the same bytes. */
final class ParquetOutput {
    static final int ROWS_IN_A_GROUP = 1 << 17;
    private static final int LONGEST_STATISTIC = 64;

    private final MessageType schema;
    private final OutputStream out;
    private final Sink sink;
    private final ParquetFileWriter file;
    private RowGroup group;

    ParquetOutput(MessageType schema, OutputStream out) throws IOException {
        this.schema = schema;
        this.out = out;
        sink = new Sink(out);
        file = new ParquetFileWriter(
                sink, schema, ParquetFileWriter.Mode.CREATE, 0, 0, LONGEST_STATISTIC, LONGEST_STATISTIC, true);
        file.start();
        group = new RowGroup(schema);
    }

    /** Returns the writer that takes a column's value in the current row. */
    ColumnWriter column(int index) {
        return group.writers[index];
    }

    void endRow() throws IOException {
        group.columns.endRecord();
        if (++group.rows == ROWS_IN_A_GROUP) {
            group.writeTo(file);
            group = new RowGroup(schema);
        }
    }

    /** Writes the footer, and leaves the stream open. */
    void finish() throws IOException {
        if (group.rows > 0) {
            group.writeTo(file);
        }
        ByteArrayOutputStream end = new ByteArrayOutputStream();
        sink.target = end;
        file.end(Map.of());
        writeSorted(end.toByteArray());
    }

    /** The library lists each chunk's encodings in the order of a hash set, which differs from one process to another. */
    private void writeSorted(byte[] end) throws IOException {
        int start = end.length - Footer.TAIL - Footer.length(end);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(end, start, end.length - start));
        footer.getRow_groups().stream()
                .flatMap(written -> written.getColumns().stream())
                .forEach(chunk -> Collections.sort(chunk.getMeta_data().getEncodings()));
        ByteArrayOutputStream sorted = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, sorted);
        out.write(end, 0, start);
        sorted.writeTo(out);
        BytesUtils.writeIntLittleEndian(out, sorted.size());
        out.write(ParquetFileWriter.MAGIC);
    }

    private static final class RowGroup {
        final ColumnChunkPageWriteStore pages;
        final ColumnWriteStore columns;
        final ColumnWriter[] writers;
        int rows;

        RowGroup(MessageType schema) {
            pages = new ColumnChunkPageWriteStore(
                    new Snappy(), schema, new HeapByteBufferAllocator(), LONGEST_STATISTIC);
            columns = ParquetProperties.builder().build().newColumnWriteStore(schema, pages);
            writers = schema.getColumns().stream().map(columns::getColumnWriter).toArray(ColumnWriter[]::new);
        }

        void writeTo(ParquetFileWriter file) throws IOException {
            file.startBlock(rows);
            columns.flush();
            pages.flushToFileWriter(file);
            file.endBlock();
        }
    }

    /** A compressor in pure Java gives the same bytes on every platform. */
    private static final class Snappy implements BytesInputCompressor {
        private final SnappyCompressor compressor = new SnappyCompressor();

        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            ByteArrayOutputStream plain = new ByteArrayOutputStream((int) page.size());
            page.writeAllTo(plain);
            byte[] packed = new byte[compressor.maxCompressedLength(plain.size())];
            return BytesInput.from(
                    packed, 0, compressor.compress(plain.toByteArray(), 0, plain.size(), packed, 0, packed.length));
        }

        @Override
        public CompressionCodecName getCodecName() {
            return CompressionCodecName.SNAPPY;
        }

        @Override
        public void release() {}
    }

    /** Shows a stream to the library as a file. */
    private static final class Sink extends PositionOutputStream implements OutputFile {
        OutputStream target;
        private long position;

        Sink(OutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int value) throws IOException {
            target.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            target.write(bytes, offset, length);
            position += length;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
