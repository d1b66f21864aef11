package org.countwise.input.table;

import java.io.IOException;
import java.util.Collection;
import org.countwise.shared.text.Problems;

/** One kind of data file. {@link FileFormats} lists them. */
interface FileFormat {
    /** By the file's first bytes, never by its name. */
    boolean recognises(byte[] head);

    /** The table that holds the trial. The names that are {@code wanted} help to find it. */
    Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems) throws IOException;
}
