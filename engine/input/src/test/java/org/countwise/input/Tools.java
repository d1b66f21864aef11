package org.countwise.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Programs beyond Java and Maven that some tests need. */
public final class Tools {
    private Tools() {}

    /** The program's path. Without it the test is skipped with a reason, or fails when {@code CI} is set. */
    public static String require(String program, String... otherFolders) {
        Optional<String> found = find(program, otherFolders);
        assume(found.isPresent(), program);
        return found.orElseThrow();
    }

    public static Optional<String> find(String program, String... otherFolders) {
        return Stream.concat(
                        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1)), Arrays.stream(otherFolders))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst();
    }

    /** The path of Rscript, when R has these packages. */
    public static String requireR(String... packages) throws IOException, InterruptedException {
        String rscript = require("Rscript");
        for (String name : packages) {
            assume(
                    new ProcessBuilder(rscript, "-e", "library(" + name + ")")
                                    .start()
                                    .waitFor()
                            == 0,
                    "the R package " + name);
        }
        return rscript;
    }

    /** Skips the test with a reason, or fails it when {@code CI} is set. */
    public static void assume(boolean present, String what) {
        if (!present && System.getenv("CI") == null) {
            System.err.println("SKIPPED: this test needs " + what + ", which is not installed.");
            Assumptions.abort("needs " + what);
        }
        assertThat(present).as("%s is installed", what).isTrue();
    }

    /** What a command prints on both streams. It must succeed. */
    public static String run(String... command) throws IOException, InterruptedException {
        return run(new ProcessBuilder(command));
    }

    public static String run(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as("%s printed %s", command.command(), output)
                .isZero();
        return output;
    }
}
