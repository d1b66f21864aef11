package org.countwise.output.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;

/**
 * Puts either all of a run's files in a folder or none of them. They are written to a hidden folder inside it and moved into place at
 * the end. Files that the earlier manifest lists are replaced or removed; no other file is ever lost.
 */
public final class ResultFolder implements AutoCloseable {
    /** Only a file whose name matches is ever written or removed, whatever a manifest lists. */
    private static final Pattern RESULT_FILE =
            Pattern.compile("(completed/|completed-events/|adam/)?[A-Za-z0-9._-]+\\.(csv|parquet|html|xpt)"
                    + "|submission/(qc\\.R|tables\\.rtf|[a-z-]+\\.csv|figures/figure-\\d+\\.(svg|png))");

    /** A folder comes before the one that holds it. */
    private static final List<String> SUBFOLDERS =
            List.of("completed/", "completed-events/", "adam/", "submission/figures/", "submission/");

    private static final Duration ABANDONED_LOCK = Duration.ofSeconds(20);

    private final Path folder;
    private final boolean created;
    private final Path staging;
    private final Set<String> staged = ConcurrentHashMap.newKeySet();
    private final Thread cleaner = new Thread(this::discard);

    public ResultFolder(Path folder) {
        this.folder = folder;
        created = !Files.exists(folder);
        try {
            staging = Files.createDirectory(
                    Files.createDirectories(folder.toAbsolutePath().normalize())
                            .resolve(".countwise-" + ProcessHandle.current().pid() + "-" + System.nanoTime()));
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    public static InputException unwritable(Path folder, IOException e) {
        return new InputException(
                "",
                "Cannot write results to " + folder + ": "
                        + (Files.isRegularFile(folder) ? "it is a file" : FileErrors.reason(e))
                        + ". Choose another folder with --out.");
    }

    /** Writes one file to the hidden folder, and returns its SHA-256. */
    public String stage(String name, Sha256.Content content) {
        if (!RESULT_FILE.matcher(name).matches()) {
            throw new IllegalArgumentException(Labels.quote(name) + " is not the name of a result file");
        }
        Path file = staging.resolve(name);
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            try (OutputStream out = Files.newOutputStream(file)) {
                staged.add(name);
                return Sha256.of(content, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Moves the staged files into place, the manifest last. Returns a warning for each file of the user's that was in the way. */
    public synchronized List<String> commit(byte[] manifest) {
        try {
            Files.write(staging.resolve(ResultFiles.MANIFEST), manifest);
            for (String subfolder : subfolders(staged)) {
                if (!Files.isDirectory(folder.resolve(subfolder))) {
                    Files.createDirectories(folder.resolve(subfolder));
                }
            }
            Path lock = lock();
            try {
                return replace();
            } finally {
                Files.deleteIfExists(lock);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Removes the files of an earlier run, and no others. */
    public synchronized void clear() {
        Set<String> earlier = earlierFiles();
        try {
            for (String name : earlier) {
                if (Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    Files.delete(folder.resolve(name));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        subfolders(earlier).forEach(subfolder -> deleteIfEmpty(folder.resolve(subfolder)));
    }

    /** True when a result file may have this name. A manifest is not trusted to list only such names. */
    public static boolean isResultFile(String name) {
        return RESULT_FILE.matcher(name).matches();
    }

    /** Keeps two runs that end together from mixing their files. */
    private Path lock() throws IOException {
        Path lock = folder.resolve(".countwise-lock");
        for (long waited = 0; waited < ABANDONED_LOCK.toMillis(); waited += 20) {
            try {
                return Files.createFile(lock);
            } catch (FileAlreadyExistsException e) {
                LockSupport.parkNanos(20_000_000);
            }
        }
        return lock;
    }

    private List<String> replace() throws IOException {
        Set<String> earlier = earlierFiles();
        List<String> warnings = new ArrayList<>();
        List<String> names = Stream.concat(staged.stream().sorted(), Stream.of(ResultFiles.MANIFEST))
                .toList();
        for (String name : earlier) {
            if (!names.contains(name) && Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(folder.resolve(name));
            }
        }
        for (String name : names) {
            Path target = folder.resolve(name);
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
                    && (!earlier.contains(name) || Files.isDirectory(target))) {
                warnings.add(setAside(name));
            }
            Files.move(staging.resolve(name), target, StandardCopyOption.REPLACE_EXISTING);
        }
        subfolders(earlier).forEach(subfolder -> deleteIfEmpty(folder.resolve(subfolder)));
        return warnings;
    }

    private static List<String> subfolders(Set<String> names) {
        return SUBFOLDERS.stream()
                .filter(subfolder -> names.stream().anyMatch(name -> name.startsWith(subfolder)))
                .toList();
    }

    /** Renames a user's file that is in the way, and returns the warning that says so. */
    private String setAside(String name) throws IOException {
        Path aside = IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> folder.resolve(name + "." + k + ".bak"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        Files.move(folder.resolve(name), aside);
        return folder.resolve(name) + " was not from an earlier run, so it was kept as " + aside.getFileName() + ".";
    }

    /** Moves one staged file into place, with no manifest. It replaces an earlier one that starts with the same header. Returns any warning. */
    public synchronized List<String> add(String name, String header) {
        Path target = folder.resolve(name);
        try {
            List<String> warnings =
                    Files.exists(target, LinkOption.NOFOLLOW_LINKS) && !startsWith(target, header.getBytes(UTF_8))
                            ? List.of(setAside(name))
                            : List.of();
            Files.move(staging.resolve(name), target, StandardCopyOption.REPLACE_EXISTING);
            return warnings;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean startsWith(Path file, byte[] start) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(start.length), start);
        }
    }

    /** Returns the earlier manifest and the files that it lists, or nothing when Countwise did not write the folder's manifest. */
    private Set<String> earlierFiles() {
        Set<String> names = new HashSet<>();
        Path file = folder.resolve(ResultFiles.MANIFEST);
        try {
            JsonNode manifest = Files.isRegularFile(file) ? Json.MAPPER.readTree(Files.readAllBytes(file)) : null;
            if (manifest != null && manifest.has("formatVersion") && manifest.has("outputs")) {
                manifest.get("outputs").fieldNames().forEachRemaining(names::add);
                names.removeIf(name -> !RESULT_FILE.matcher(name).matches());
                names.add(ResultFiles.MANIFEST);
            }
            return names;
        } catch (IOException unreadable) {
            return names;
        }
    }

    private static void deleteIfEmpty(Path directory) {
        if (Files.isDirectory(directory, LinkOption.NOFOLLOW_LINKS)) {
            // This does nothing to a folder with anything in it.
            directory.toFile().delete();
        }
    }

    private synchronized void discard() {
        Folders.delete(staging);
        if (created) {
            deleteIfEmpty(folder);
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException stopping) {
            // The hook is running already.
        }
    }
}
