package org.countwise.shared.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The product's version, and the files packed with it. */
public final class Product {
    public static final String VERSION = "1.2.0";

    private Product() {}

    /** Reads a resource, given its path from the root of the class path. */
    public static byte[] resource(Class<?> owner, String path) {
        try (InputStream in = owner.getResourceAsStream(path)) {
            return requireNonNull(in, path).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
