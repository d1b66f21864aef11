package org.countwise.input.table;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Sha256;
import org.jspecify.annotations.Nullable;

/** A data file's bytes, under the name that messages call it. */
public record DataFile(
        String name, Encodings.Bytes bytes, @Nullable Path path) {
    public static DataFile of(Path path) {
        return of(
                path.getFileName() == null
                        ? path.toString()
                        : path.getFileName().toString(),
                path);
    }

    public static DataFile of(String name, Path path) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
                // A pipe can be read only once.
                try (InputStream in = Files.newInputStream(path)) {
                    return of(name, in.readNBytes((int) Math.min(Integer.MAX_VALUE - 8, Limit.DATA_BYTES.value() + 1)));
                }
            }
            try (InputStream in = Files.newInputStream(path)) {
                in.readNBytes(1);
            }
        } catch (IOException e) {
            throw new InputException("data.file", FileErrors.cannotRead(path, e));
        }
        return new DataFile(name, () -> Files.newInputStream(path), path);
    }

    public static DataFile of(String name, byte[] bytes) {
        return new DataFile(name, () -> new ByteArrayInputStream(bytes), null);
    }

    public InputStream open() throws IOException {
        return new BufferedInputStream(bytes.open(), 1 << 16);
    }

    byte[] head() throws IOException {
        try (InputStream in = bytes.open()) {
            return in.readNBytes(512);
        }
    }

    /** Returns the file without any gzip or zlib wrapping, and refuses one whose content passes the limit on bytes. */
    DataFile unpacked() throws IOException {
        byte[] head = head();
        DataFile plain = Encodings.starts(head, 0x1F, 0x8B)
                ? new DataFile(name, () -> new GZIPInputStream(bytes.open(), 1 << 16), null)
                : isZlib(head) ? new DataFile(name, () -> new InflaterInputStream(bytes.open()), null) : this;
        try (InputStream in = plain.bytes.open()) {
            long limit = Limit.DATA_BYTES.value();
            Limit.DATA_BYTES.check(
                    plain.path != null ? Files.size(plain.path) : measure(in, limit), "data.file", name + " has");
        }
        return plain;
    }

    /** True for a zlib stream, as compressed Dataset-JSON is. Text may start with the same two bytes, but has no control codes. */
    private static boolean isZlib(byte[] head) {
        return IntStream.of(0x01, 0x5E, 0x9C, 0xDA).anyMatch(level -> Encodings.starts(head, 0x78, level))
                && IntStream.range(0, head.length).anyMatch(at -> head[at] >= 0 && head[at] < '\t');
    }

    /** Returns the stream's length, but stops reading once it passes {@code limit}. */
    static long measure(InputStream in, long limit) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        for (int read = 0; read >= 0 && size <= limit; read = in.read(buffer)) {
            size += read;
        }
        return size;
    }

    /** Work on an argument that may fail while it reads. */
    @FunctionalInterface
    public interface Use<A, T> {
        T of(A argument) throws IOException;
    }

    /** Runs work that needs random access, on the file itself or on a temporary copy of it. */
    public <T> T onDisk(Use<Path, T> use) throws IOException {
        if (path != null) {
            return use.of(path);
        }
        Path copy = Files.createTempFile("countwise", ".data");
        try {
            try (InputStream in = open();
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return use.of(copy);
        } finally {
            Files.delete(copy);
        }
    }

    public String sha256() {
        return Sha256.of(
                out -> {
                    try (InputStream in = bytes.open()) {
                        in.transferTo(out);
                    }
                },
                OutputStream.nullOutputStream());
    }

    /** Returns a refusal whose message is the file's name followed by the complaint. */
    public InputException refuse(String complaint) {
        return new InputException("data.file", name + " " + complaint);
    }
}
