package org.countwise.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongConsumer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.countwise.input.table.Sheet;

/**
 * Finds the memory that the library's decoders will take for a page, before they see it. They size their arrays by counts within the
 * page, so one damaged byte could otherwise make them ask for gigabytes.
 *
 * @param count the number of values in the page, nulls included
 * @param hold is told of each array's size in bytes
 */
record DecodingCost(int count, LongConsumer hold) {
    /** Writers pad the last run or block of a page, but by far fewer values than this. */
    private static final int PADDING = 1 << 16;

    /** Passes over the levels that mark the nulls in a page of the first version. */
    void prefixedLevels(Encoding encoding, ByteBuffer page) throws IOException {
        if (encoding == Encoding.RLE) {
            runs(1, prefixed(page));
        } else {
            Damage.unless(encoding.name().equals("BIT_PACKED"));
            page.position(page.position() + (count + 7) / 8);
        }
    }

    void values(Encoding encoding, ByteBuffer page) throws IOException {
        if (!page.hasRemaining()) {
            return;
        }
        if (encoding.usesDictionary()) {
            runs(page.get(), page);
        } else if (encoding == Encoding.RLE) {
            runs(1, prefixed(page));
        } else if (encoding == Encoding.DELTA_BINARY_PACKED || encoding == Encoding.DELTA_LENGTH_BYTE_ARRAY) {
            deltas(page);
        } else if (encoding == Encoding.DELTA_BYTE_ARRAY) {
            sharedPrefixes(page);
        }
    }

    /** Each run repeats one value, or packs groups of eight. The decoder unpacks a whole run at once. */
    void runs(int bitWidth, ByteBuffer page) throws IOException {
        Damage.unless(bitWidth >= 0 && bitWidth <= Integer.SIZE);
        long longest = 0;
        for (long seen = 0; seen < count && page.hasRemaining(); ) {
            long header = varint(page);
            boolean packed = (header & 1) == 1;
            long length = header >> 1;
            Damage.unless(length > 0);
            seen += packed ? 8 * length : length;
            longest = Math.max(longest, packed ? 8 * length : 0);
            long bytes = packed ? length * bitWidth : (bitWidth + 7) / 8;
            page.position(page.position() + (int) Math.min(bytes, page.remaining()));
        }
        Damage.unless(longest <= (long) count + PADDING);
        hold.accept(Integer.BYTES * longest);
    }

    /** Returns the number of values in a stream of differences, which the decoder unpacks all at once. */
    private int deltas(ByteBuffer page) throws IOException {
        ByteBuffer header = page.duplicate();
        long block = varint(header);
        long parts = varint(header);
        long values = varint(header);
        Damage.unless(block <= PADDING && parts > 0 && parts <= block && values <= count);
        hold.accept(Long.BYTES * (values + block));
        return (int) values;
    }

    /** The page gives the length that each text shares with the one before it, and then the lengths of what follows. */
    private void sharedPrefixes(ByteBuffer page) throws IOException {
        int values = deltas(page);
        ByteBufferInputStream in = ByteBufferInputStream.wrap(page.slice());
        DeltaBinaryPackingValuesReader prefixes = new DeltaBinaryPackingValuesReader();
        try {
            prefixes.initFromPage(values, in);
        } catch (IOException e) {
            throw Damage.found(e);
        }
        for (int k = 0; k < values; k++) {
            Damage.unless(prefixes.readInteger() <= Sheet.LONGEST_ROW);
        }
        deltas(page.position(page.limit() - in.available()));
    }

    /** Passes over a part that starts with its length, and returns it. */
    private static ByteBuffer prefixed(ByteBuffer page) {
        int length = page.order(ByteOrder.LITTLE_ENDIAN).getInt();
        ByteBuffer part = page.slice(page.position(), length);
        page.position(page.position() + length);
        return part;
    }

    /** Reads a number of up to 32 bits that has seven of them in each byte. */
    private static long varint(ByteBuffer page) throws IOException {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = page.get();
            value |= (next & 0x7FL) << shift;
            Damage.unless(shift < Integer.SIZE && value <= 0xFFFF_FFFFL);
            if (next >= 0) {
                return value;
            }
        }
    }
}
