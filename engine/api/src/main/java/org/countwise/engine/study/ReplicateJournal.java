package org.countwise.engine.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;
import org.countwise.statistics.simulate.Study;
import org.jspecify.annotations.Nullable;

/**
 * A file with a line of JSON for each finished replicate, from which an interrupted study resumes. Its name holds a digest of the study and
 * the product's version, so it is never read for another study.
 */
final class ReplicateJournal implements AutoCloseable {
    /**
     * One finished trial: its measurements, or why it has none.
     *
     * @param refused true when {@code run} would have refused the trial, and false when it did not converge or succeeded
     */
    record Entry(
            int trial,
            double @Nullable [] measured,
            boolean refused,
            @Nullable String cause) {}

    private final Path file;
    private final FileChannel channel;
    private final SortedMap<Integer, Entry> entries = new TreeMap<>();

    ReplicateJournal(Path folder, Study study) throws IOException {
        file = folder.resolve(".replicates-"
                + Sha256.of(Json.bytes(List.of(Product.VERSION, study))).substring(0, 16) + ".jsonl");
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw new StudyRunningException(folder);
        }
        // Reading through the same channel keeps the lock, and a line that an interruption cut short is dropped.
        BufferedReader lines = new BufferedReader(Channels.newReader(channel, StandardCharsets.ISO_8859_1));
        long whole = 0;
        try {
            for (String line = lines.readLine();
                    line != null && whole + line.length() < channel.size();
                    line = lines.readLine()) {
                Entry entry = Json.read(line.getBytes(StandardCharsets.ISO_8859_1), Entry.class);
                entries.put(entry.trial, entry);
                whole += line.length() + 1;
            }
        } catch (UncheckedIOException damaged) {
            // The trials from the damaged line onward are simulated again.
        }
        channel.truncate(whole).position(whole);
    }

    synchronized SortedMap<Integer, Entry> entries() {
        return new TreeMap<>(entries);
    }

    /** Records a finished trial, and returns how many are now finished. */
    synchronized int add(Entry entry) {
        try {
            Channels.newOutputStream(channel).write((new String(Json.bytes(entry), UTF_8) + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        entries.put(entry.trial, entry);
        return entries.size();
    }

    /** Deletes the journal. Call this once the study's results have been written. */
    void delete() throws IOException {
        channel.close();
        Files.delete(file);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
