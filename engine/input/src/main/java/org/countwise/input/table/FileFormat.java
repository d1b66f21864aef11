package org.countwise.input.table;

import java.io.IOException;
import java.util.Collection;
import org.countwise.shared.text.Problems;

/**
 * One kind of data file. A format in this module is listed in {@code FileFormats}. One in another jar is a public class that the
 * jar names in {@code META-INF/services/org.countwise.input.table.FileFormat}. Its test extends {@code FileFormatContract}.
 */
public interface FileFormat {
    /** Returns the words for such a file in a message, as in "an Excel workbook". */
    String description();

    /** True when a file that starts with these bytes, at most 512 of them, has this format. A file's name is never used. */
    boolean recognises(byte[] head);

    /**
     * Finds the table that holds the trial. The file is already out of any gzip wrapping, and within the limit on bytes.
     *
     * @param wanted column names that help to choose among several tables
     */
    Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems) throws IOException;
}
