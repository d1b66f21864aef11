package org.countwise.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Decompresses pages in pure Java, and never to more than the size that the page states. */
final class Codecs {
    private Codecs() {}

    static byte[] decompress(CompressionCodec codec, byte[] packed, int size) throws IOException {
        Damage.unless(size >= 0);
        if (size == 0) {
            return new byte[0];
        }
        byte[] plain = switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> block(new SnappyDecompressor(), packed, size);
            case ZSTD -> block(new ZstdDecompressor(), packed, size);
            case LZ4_RAW -> block(new Lz4Decompressor(), packed, size);
            case LZ4 -> hadoopLz4(packed, size);
            case GZIP -> gzip(packed, size);
            default ->
                throw new IOException("it is compressed with " + codec.name().toLowerCase(Locale.ROOT)
                        + ". Write it with snappy, gzip, zstd or lz4");
        };
        Damage.unless(plain.length == size);
        return plain;
    }

    private static byte[] block(Decompressor decompressor, byte[] packed, int size) throws IOException {
        byte[] plain = new byte[size];
        Damage.unless(decompressor.decompress(packed, 0, packed.length, plain, 0, size) == size);
        return plain;
    }

    private static byte[] gzip(byte[] packed, int size) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            // Asking for one byte more makes the stream reach its checksum.
            return in.readNBytes(size + 1);
        } catch (IOException e) {
            throw Damage.found(e);
        }
    }

    /** Spark writes frames, each with its plain length and then blocks that have their packed lengths. Older writers give one bare block. */
    private static byte[] hadoopLz4(byte[] packed, int size) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(packed);
        if (packed.length < 8 || in.getInt(0) <= 0 || in.getInt(0) > size) {
            return block(new Lz4Decompressor(), packed, size);
        }
        byte[] plain = new byte[size];
        int filled = 0;
        while (filled < size) {
            int frame = in.getInt();
            Damage.unless(frame > 0 && frame <= size - filled);
            for (int end = filled + frame; filled < end; ) {
                int length = in.getInt();
                Damage.unless(length > 0 && length <= in.remaining());
                filled += new Lz4Decompressor().decompress(packed, in.position(), length, plain, filled, end - filled);
                in.position(in.position() + length);
            }
        }
        return plain;
    }
}
