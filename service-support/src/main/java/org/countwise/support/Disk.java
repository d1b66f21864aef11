package org.countwise.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a disk has room. */
public final class Disk {
    private Disk() {}

    /** Whether an error, or one behind it, is the system's refusal of more bytes. */
    public static boolean isFull(@Nullable Throwable error) {
        return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
                .limit(16)
                .anyMatch(cause -> String.valueOf(cause.getMessage())
                        .matches("(?s).*(No space left on device|Disk quota exceeded|not enough space on the disk).*"));
    }

    /** The free bytes where a folder is, or would be made. */
    public static long free(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing.toFile().getUsableSpace();
    }
}
