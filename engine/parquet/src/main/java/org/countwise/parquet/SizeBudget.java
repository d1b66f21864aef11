package org.countwise.parquet;

import org.countwise.shared.plan.Limit;

/**
 * Holds one pass over a file to the limit on a data file's bytes. A small Parquet file can expand in three ways, and each is counted as it
 * happens, so that nothing rests on the footer's word.
 */
final class SizeBudget {
    private final long most = Limit.DATA_BYTES.value();
    private final String file;
    private long pages;
    private long text;
    private long held;

    SizeBudget(String file) {
        this.file = file;
    }

    void check(double bytes) {
        if (bytes > most) {
            throw Limit.DATA_BYTES.exceeded("data.file", file + " has");
        }
    }

    /** Counts a page before it is decompressed. */
    void addPage(long bytes) {
        pages += bytes;
        check((double) pages);
    }

    /** Counts a row by the length that it would have as delimited text. */
    void addText(long length) {
        text += length;
        check((double) text);
    }

    /** Counts the arrays that the decoders are about to allocate. A negative size gives memory back. */
    void hold(long bytes) {
        held += bytes;
        check((double) held);
    }

    /** The decoders of the previous row group are no longer in use. */
    void startGroup() {
        held = 0;
    }
}
