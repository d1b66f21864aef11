package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.Countwise;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.text.Product;
import org.countwise.system.rig.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library as its users take it: its own jars, and nothing of the services. */
class LibraryIT {
    private static final Path API = Reference.ROOT.resolve("engine/api/target");
    private static final Path EPILEPSY = Reference.ROOT.resolve("examples/epilepsy");

    @TempDir
    Path folder;

    private static List<String> jars() throws IOException {
        return Stream.concat(
                        Stream.of(API.resolve("countwise-" + Product.VERSION + ".jar")
                                .toString()),
                        Arrays.stream(Files.readString(API.resolve("classpath")).split(File.pathSeparator, -1)))
                .toList();
    }

    @Test
    void itIsSmallAndHasJavadoc() throws IOException {
        assertThat(jars())
                .hasSizeLessThanOrEqualTo(35)
                .allMatch(jar -> jar.endsWith(".jar"))
                .noneMatch(jar -> jar.matches(".*[/\\\\](kafka|vertx|quarkus|netty|smallrye)[/\\\\].*"));
        assertThat(jars().stream().mapToLong(jar -> new File(jar).length()).sum())
                .isLessThanOrEqualTo(15_000_000);
        try (JarFile javadoc = new JarFile(
                API.resolve("countwise-" + Product.VERSION + "-javadoc.jar").toFile())) {
            assertThat(javadoc.stream().map(entry -> entry.getName()))
                    .contains("org/countwise/Fit.html")
                    .noneMatch(name -> name.contains("/engine/"));
        }
    }

    @Test
    void theExampleCompilesAndRuns() throws Exception {
        assertThat(Tools.run(
                        Program.JAVA,
                        "-cp",
                        String.join(File.pathSeparator, jars()),
                        Reference.ROOT.resolve("examples/java/Example.java").toString(),
                        EPILEPSY.resolve("trial.csv").toString(),
                        folder.toString()))
                // The observed row is glmmTMB's.
                .containsPattern("observed +progabide +1 +0.668 +0.466 +0.957")
                .contains("Sampling: done", "under j2r: ")
                .doesNotContain("SLF4J");
        assertThat(folder.resolve("completed/cr.csv")).isNotEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aProgramCompiledAgainstTheFirstReleaseRunsUnchanged(boolean onTheCommandsJars) throws Exception {
        Path program = Path.of("programs/1.0.0");
        String path = program.resolve("client.jar")
                + File.pathSeparator
                + (onTheCommandsJars ? Program.COMMAND : String.join(File.pathSeparator, jars()));
        List<String> printed = Tools.run(
                        Program.JAVA,
                        "-cp",
                        path,
                        "Client",
                        EPILEPSY.resolve("plan.yaml").toString(),
                        folder.toString())
                .lines()
                .toList();
        List<String> earlier = Files.readAllLines(program.resolve("printed.txt"));
        List<String[]> written = estimates(folder);
        Countwise.plan(EPILEPSY.resolve("plan.yaml")).imputations(200).run(folder.resolve("precise"));
        List<String[]> precise = estimates(folder.resolve("precise"));
        assertThat(printed).hasSameSizeAs(earlier);
        for (int k = 0; k < earlier.size(); k++) {
            if (k >= written.size() || earlier.get(k).startsWith("observed ")) {
                assertThat(printed.get(k)).isEqualTo(earlier.get(k));
            } else {
                assertThat(printed.get(k)).isEqualTo(asPrinted(written.get(k)));
                assertWithinMonteCarloError(printed.get(k), precise.get(k));
                assertWithinMonteCarloError(earlier.get(k), precise.get(k));
            }
        }
    }

    private static List<String[]> estimates(Path results) throws IOException {
        return Files.readAllLines(results.resolve("estimates.csv")).stream()
                .skip(1)
                .map(row -> row.split(","))
                .toList();
    }

    private static String asPrinted(String[] row) {
        return String.join(" ", row[0], row[1], row[2])
                + IntStream.of(3, 4, 6, 7, 8, 9)
                        .mapToObj(k -> String.format(Locale.ROOT, " %.5f", Double.parseDouble(row[k])))
                        .collect(Collectors.joining());
    }

    /** Releases may make other random draws. The program makes five imputations, and the precise row has 200 and their variance. */
    private static void assertWithinMonteCarloError(String line, String[] precise) {
        assertThat(line).startsWith(String.join(" ", precise[0], precise[1], precise[2], ""));
        assertThat(Double.parseDouble(line.split(" ", -1)[3]))
                .isCloseTo(
                        Double.parseDouble(precise[3]),
                        within(4.5 * Math.sqrt(Double.parseDouble(precise[11]) * (1. / 5 + 1. / 200))));
    }
}
