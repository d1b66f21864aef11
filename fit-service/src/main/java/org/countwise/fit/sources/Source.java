package org.countwise.fit.sources;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** One kind of place that data are read from. An address is a URI in the one spelling that {@link #address} gives. */
interface Source {

    /** Returns a URI with every {@code .} and {@code ..} resolved, without looking at anything stored. It is empty for a URI that is malformed. */
    Optional<String> address(String uri);

    /** Returns where an address really leads once links are followed. A folder's address ends in a slash. */
    default String resolved(String address) throws IOException {
        return address;
    }

    /**
     * Opens a resolved address. It throws {@link NoSuchFileException} or {@link AccessDeniedException} when the data cannot be had, and any
     * other {@link IOException} when they may be later.
     */
    InputStream open(String address) throws IOException;
}
