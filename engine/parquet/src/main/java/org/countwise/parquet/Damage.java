package org.countwise.parquet;

import java.io.IOException;

/** The error for a file that contradicts itself. Its message completes "trial.parquet cannot be read: ". */
final class Damage {
    private static final String MESSAGE = "it is a damaged Parquet file. Write or copy it again";

    private Damage() {}

    static IOException found(Throwable cause) {
        return new IOException(MESSAGE, cause);
    }

    static void unless(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException(MESSAGE);
        }
    }
}
