package org.countwise.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.countwise.Countwise;
import org.countwise.input.Reference;
import org.countwise.output.files.Folders;
import org.countwise.shared.text.Sha256;

/** A plan and its data, and what {@code countwise run} makes of them. */
public record Analysis(String plan, String data) {
    private static final Map<Analysis, Map<String, String>> LOCAL = new ConcurrentHashMap<>();

    /** An example, with these lines in place of its imputations, analysis and seed. */
    public static Analysis of(String example, String lines) {
        try {
            Path folder = Reference.ROOT.resolve("examples").resolve(example);
            return new Analysis(
                    Files.readString(folder.resolve("plan.yaml")).replaceAll("(?s)imputations:.*", "") + lines + "\n",
                    Files.readString(folder.resolve("trial.csv")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of the recipes, with these lines after its own. */
    public static Analysis recipe(String name, String lines) {
        Path folder = Reference.ROOT.resolve("examples/recipes");
        return new Analysis(
                contentOf(folder.resolve(name + ".yaml").toFile(), UTF_8).replace(name + ".csv", "trial.csv") + lines
                        + "\n",
                contentOf(folder.resolve(name + ".csv").toFile(), UTF_8));
    }

    /** Writes both files, and returns the plan's path. */
    public Path write(Path folder) throws IOException {
        Files.writeString(Files.createDirectories(folder).resolve("trial.csv"), data);
        return Files.writeString(folder.resolve("plan.yaml"), plan);
    }

    /** The SHA-256 of each CSV file of a run in this process. */
    public Map<String, String> local() {
        return LOCAL.computeIfAbsent(this, key -> {
            try {
                Path folder = Files.createTempDirectory("countwise-local");
                Countwise.plan(write(folder)).run(folder.resolve("out"));
                Map<String, String> digests = digests(folder.resolve("out"));
                Folders.delete(folder);
                return digests;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The CSV files of a run in this process, which are written under {@code folder}. */
    public ResultTables tables(Path folder) throws IOException {
        Countwise.plan(write(folder)).run(folder.resolve("out"));
        return ResultTables.in(folder.resolve("out"));
    }

    /** The SHA-256 of each CSV file in a results folder. */
    public static Map<String, String> digests(Path results) throws IOException {
        Map<String, String> digests = digestsOfTables(results);
        assertThat(digests).containsKey("estimates.csv");
        return digests;
    }

    static Map<String, String> digestsOfTables(Path results) throws IOException {
        Map<String, String> digests = new TreeMap<>();
        try (Stream<Path> files = Files.walk(results)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".csv")).toList()) {
                digests.put(results.relativize(file).toString(), Sha256.of(Files.readAllBytes(file)));
            }
        }
        return digests;
    }
}
