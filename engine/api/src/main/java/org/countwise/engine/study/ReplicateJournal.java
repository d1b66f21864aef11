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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;
import org.countwise.statistics.simulate.Study;
import org.jspecify.annotations.Nullable;

/**
 * A file with a line of JSON for each finished trial, in order, from which an interrupted study resumes. Its name holds a digest of the study
 * and the product's version, so it is never read for another study.
 */
final class ReplicateJournal implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;

    /** The trials that finished before an earlier one, and wait for their turn to be written. */
    private final Map<Integer, Outcome> ahead = new HashMap<>();

    private int size;

    ReplicateJournal(Path folder, Study study) throws IOException {
        file = folder.resolve(".replicates-"
                + Sha256.of(Json.bytes(List.of(Product.VERSION, study))).substring(0, 16) + ".jsonl");
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw new StudyRunningException(folder);
        }
        channel.truncate(read(Integer.MAX_VALUE, outcome -> size++));
    }

    /** Reads up to so many trials, and returns the length of their lines. It stops at a line that is damaged or was cut short. */
    private synchronized long read(int most, Consumer<Outcome> action) throws IOException {
        // Closing any other stream on the file would give up the lock.
        BufferedReader lines = new BufferedReader(Channels.newReader(channel.position(0), StandardCharsets.ISO_8859_1));
        long whole = 0;
        for (int trial = 0; trial < most; trial++) {
            String line = lines.readLine();
            Outcome outcome = line == null || whole + line.length() >= channel.size() ? null : parse(line);
            if (line == null || outcome == null || outcome.trial() != trial) {
                break;
            }
            action.accept(outcome);
            whole += line.length() + 1;
        }
        return whole;
    }

    private static @Nullable Outcome parse(String line) {
        try {
            return Json.read(line.getBytes(StandardCharsets.ISO_8859_1), Outcome.class);
        } catch (UncheckedIOException damaged) {
            return null;
        }
    }

    synchronized int size() {
        return size;
    }

    /** The first so many trials. */
    Outcomes first(int trials) {
        return action -> {
            try {
                read(trials, action);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    /** Records a finished trial, and returns how many are now finished. */
    synchronized int add(Outcome outcome) {
        ahead.put(outcome.trial(), outcome);
        try {
            for (; ahead.containsKey(size); size++) {
                Channels.newOutputStream(channel.position(channel.size()))
                        .write((new String(Json.bytes(ahead.remove(size)), UTF_8) + "\n").getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return size + ahead.size();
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
