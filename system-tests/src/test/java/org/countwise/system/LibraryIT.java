package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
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
        assertThat(Tools.run(
                        Program.JAVA,
                        "-cp",
                        path,
                        "Client",
                        EPILEPSY.resolve("plan.yaml").toString(),
                        folder.toString()))
                .isEqualToNormalizingNewlines(Files.readString(program.resolve("printed.txt")));
    }
}
