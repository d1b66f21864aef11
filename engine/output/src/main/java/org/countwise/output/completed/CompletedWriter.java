package org.countwise.output.completed;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.ServiceLoader;
import org.countwise.shared.plan.CompletedFormat;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;

/**
 * Writes completed datasets in one format. A writer in another jar is a public class that the jar names in
 * {@code META-INF/services/org.countwise.output.completed.CompletedWriter}.
 */
public interface CompletedWriter {
    CompletedFormat format();

    /** Writes the same bytes for the same datasets, holds only a few of their rows in memory, and leaves the stream open. */
    void write(CompletedDatasets datasets, OutputStream out) throws IOException;

    /** Returns the writer that a plan asks for, if any. It refuses a format whose module is not on the class path. */
    static Optional<CompletedWriter> of(Plan plan) {
        return of(plan.completedFormat(), CompletedWriter.class.getClassLoader());
    }

    static Optional<CompletedWriter> of(CompletedFormat format, ClassLoader loader) {
        if (format == CompletedFormat.NONE) {
            return Optional.empty();
        } else if (format == CompletedFormat.CSV) {
            return Optional.of(CompletedCsv.WRITER);
        }
        for (CompletedWriter writer : ServiceLoader.load(CompletedWriter.class, loader)) {
            if (writer.format() == format) {
                return Optional.of(writer);
            }
        }
        throw new InputException(
                "output.completed",
                "output.completed: " + format.extension() + " needs the artifact org.countwise:countwise-"
                        + format.extension() + ". Add it to your program's dependencies.");
    }
}
