package org.countwise.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column in one row group. The library's own file reader loads a whole row group and allocates whatever a header asks
 * for. This one reads a page at a time, and checks each size first.
 */
final class ColumnPages implements PageReader {
    private static final int LONGEST_HEADER = 4 << 20;

    private final FileBytes file;
    private final ColumnDescriptor column;
    private final ColumnMetaData chunk;
    private final SizeBudget budget;
    private final @Nullable DictionaryPage dictionary;
    private final long end;
    private long position;
    private long valuesLeft;
    /** The memory that decoding the current page takes. */
    private long held;

    ColumnPages(FileBytes file, ColumnDescriptor column, ColumnMetaData chunk, SizeBudget budget) throws IOException {
        this.file = file;
        this.column = column;
        this.chunk = chunk;
        this.budget = budget;
        valuesLeft = chunk.getNum_values();
        long start = chunk.getDictionary_page_offset() > 0
                ? Math.min(chunk.getDictionary_page_offset(), chunk.getData_page_offset())
                : chunk.getData_page_offset();
        end = start + chunk.getTotal_compressed_size();
        position = start;
        PageHeader first = header();
        if (first.getType() == PageType.DICTIONARY_PAGE) {
            dictionary = dictionary(first);
        } else {
            dictionary = null;
            position = start;
        }
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        return dictionary;
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public DataPage readPage() {
        try {
            PageHeader header = header();
            return header.getType() == PageType.DATA_PAGE ? version1(header) : version2(header);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private PageHeader header() throws IOException {
        PageHeader header = new PageHeader();
        long start = position;
        position = file.read(start, (int) Math.min(LONGEST_HEADER, file.size() - start), header);
        Damage.unless(header.getUncompressed_page_size() >= 0);
        budget.addPage(
                position - start + Math.max(header.getUncompressed_page_size(), header.getCompressed_page_size()));
        return header;
    }

    private byte[] body(PageHeader header) throws IOException {
        byte[] body = file.read(position, header.getCompressed_page_size());
        position += body.length;
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(body);
            Damage.unless((int) checksum.getValue() == header.getCrc());
        }
        return body;
    }

    private byte[] plainBody(PageHeader header) throws IOException {
        return Codecs.decompress(chunk.getCodec(), body(header), header.getUncompressed_page_size());
    }

    private DictionaryPage dictionary(PageHeader header) throws IOException {
        byte[] plain = plainBody(header);
        int entries = header.getDictionary_page_header().getNum_values();
        Damage.unless(entries >= 0 && entries <= plain.length);
        // The library makes an object for each entry that is not a plain number.
        PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
        budget.hold(entries * (type.javaType.isPrimitive() ? 12L : 48L));
        return new DictionaryPage(
                BytesInput.from(plain),
                entries,
                encoding(header.getDictionary_page_header().getEncoding()));
    }

    private DataPage version1(PageHeader header) throws IOException {
        DataPageHeader page = header.getData_page_header();
        byte[] plain = plainBody(header);
        int values = take(page.getNum_values());
        Encoding levels = encoding(page.getDefinition_level_encoding());
        Encoding encoding = encoding(page.getEncoding());
        DecodingCost cost = new DecodingCost(values, this::hold);
        ByteBuffer rest = ByteBuffer.wrap(plain);
        if (column.getMaxDefinitionLevel() > 0) {
            cost.prefixedLevels(levels, rest);
        }
        cost.values(encoding, rest);
        return new DataPageV1(
                BytesInput.from(plain),
                values,
                plain.length,
                null,
                Encoding.RLE,
                column.getMaxDefinitionLevel() > 0 ? levels : Encoding.RLE,
                encoding);
    }

    /** In the second version of a page, the levels come first and are not compressed. */
    private DataPage version2(PageHeader header) throws IOException {
        Damage.unless(header.getType() == PageType.DATA_PAGE_V2);
        DataPageHeaderV2 page = header.getData_page_header_v2();
        byte[] body = body(header);
        int values = take(page.getNum_values());
        int skipped = page.getRepetition_levels_byte_length();
        int levels = page.getDefinition_levels_byte_length();
        Damage.unless(skipped >= 0 && levels >= 0 && skipped <= body.length - levels);
        byte[] plain = Codecs.decompress(
                page.isIs_compressed() ? chunk.getCodec() : CompressionCodec.UNCOMPRESSED,
                Arrays.copyOfRange(body, skipped + levels, body.length),
                header.getUncompressed_page_size() - skipped - levels);
        Encoding encoding = encoding(page.getEncoding());
        DecodingCost cost = new DecodingCost(values, this::hold);
        cost.runs(column.getMaxDefinitionLevel(), ByteBuffer.wrap(body, skipped, levels));
        cost.values(encoding, ByteBuffer.wrap(plain));
        return DataPageV2.uncompressed(
                values,
                page.getNum_nulls(),
                values,
                BytesInput.empty(),
                BytesInput.from(body, skipped, levels),
                encoding,
                BytesInput.from(plain),
                null);
    }

    /** Starts a page with this many values, and gives back the memory of the previous one. */
    private int take(int values) throws IOException {
        Damage.unless(values >= 0 && values <= valuesLeft);
        valuesLeft -= values;
        // A footer that understates the rows would otherwise lose the later pages in silence.
        Damage.unless(valuesLeft > 0 || position >= end);
        hold(-held);
        return values;
    }

    private void hold(long bytes) {
        held += bytes;
        budget.hold(bytes);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
