package org.countwise.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks whether a disk has free space. */
public final class Disk {
    private Disk() {}

    /** True when an error, or one of its causes, says that the disk is full. */
    public static boolean isFull(@Nullable Throwable error) {
        return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
                .limit(16)
                .anyMatch(cause -> String.valueOf(cause.getMessage())
                        .matches("(?s).*(No space left on device|Disk quota exceeded|not enough space on the disk).*"));
    }

    /** Returns the free bytes on the disk where a folder is, or would be created. */
    public static long free(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing.toFile().getUsableSpace();
    }
}
