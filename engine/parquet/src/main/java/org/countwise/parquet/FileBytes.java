package org.countwise.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** Reads parts of a file. A place or a length that the file states is checked before anything is allocated for it. */
record FileBytes(FileChannel channel) {
    private static final int LONGEST_LIST = 1 << 18;

    long size() throws IOException {
        return channel.size();
    }

    byte[] read(long start, int length) throws IOException {
        Damage.unless(start >= 0 && length >= 0 && start <= size() - length);
        byte[] bytes = new byte[length];
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            Damage.unless(channel.read(buffer, start + buffer.position()) > 0);
        }
        return bytes;
    }

    /** Fills in a Thrift structure, such as the footer or a page's header, from at most {@code most} bytes. Returns where it ends. */
    long read(long start, int most, TBase<?, ?> structure) throws IOException {
        for (int length = Math.min(most, 1 << 10); ; length = (int) Math.min(most, 32L * length)) {
            ByteArrayInputStream in = new ByteArrayInputStream(read(start, length));
            try {
                structure.clear();
                structure.read(new TCompactProtocol(new TIOStreamTransport(in), most, Math.min(most, LONGEST_LIST)));
                return start + length - in.available();
            } catch (TException e) {
                // A structure does not state its length, so it may only be longer than the bytes that were tried.
                if (length == most) {
                    throw Damage.found(e);
                }
            }
        }
    }
}
