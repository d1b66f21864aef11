package org.countwise.shared.text;

import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Describes file errors in plain words. */
public final class FileErrors {
    private FileErrors() {}

    public static String cannotRead(Path file, IOException e) {
        return "Cannot read " + file + ": " + (Files.isDirectory(file) ? "it is a folder" : reason(e)) + ".";
    }

    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        return e instanceof EOFException
                ? "it is cut short"
                : requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }
}
