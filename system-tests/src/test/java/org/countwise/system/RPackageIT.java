package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.text.Product;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The R package, against the command and a server: its own tests, its examples and its vignette, then its style. */
class RPackageIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

    private static final Path SOURCE = Reference.ROOT.resolve("clients/r");

    @TempDir
    Path folder;

    private String run(Map<String, String> environment, String... command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        return Tools.run(builder);
    }

    @Test
    void itPassesRCmdCheckAndLintr() throws Exception {
        String rscript = Tools.requireR(
                "generics",
                "jsonlite",
                "processx",
                "haven",
                "mice",
                "testthat",
                "rmarkdown",
                "lintr",
                "glmmTMB",
                "emmeans");
        Tools.require("pandoc");
        Path library = Files.createDirectory(folder.resolve("library"));
        try (Program server = Program.serve(folder.resolve("server"), SHARED.newBus(), Map.of())) {
            // With no repository, the check asks no other machine about the packages.
            Map<String, String> environment = Map.of(
                    "COUNTWISE",
                            Reference.ROOT.resolve("cli/src/dist/countwise").toString(),
                    "COUNTWISE_JAR", Program.COMMAND,
                    "COUNTWISE_EXAMPLES", Reference.ROOT.resolve("examples").toString(),
                    "COUNTWISE_CACHE", folder.resolve("cache").toString(),
                    "COUNTWISE_TEST_SERVER", server.url(),
                    "R_PROFILE_USER",
                            Files.writeString(
                                            folder.resolve("profile"),
                                            "options(repos = c(CRAN = 'file://" + folder + "'))\n")
                                    .toString(),
                    "R_LIBS", library.toString(),
                    "LC_ALL", "C.UTF-8");
            Files.createFile(
                    Files.createDirectories(folder.resolve("src/contrib")).resolve("PACKAGES"));
            run(environment, "R", "CMD", "build", SOURCE.toString());
            server.awaitReady();
            // Building has just run the vignette.
            assertThat(run(
                            environment,
                            "R",
                            "CMD",
                            "check",
                            "--no-manual",
                            "--no-vignettes",
                            "--library=" + library,
                            "countwise_" + Product.VERSION + ".tar.gz"))
                    .contains("Status: OK");
            assertThat(folder.resolve("countwise.Rcheck/tests/testthat.Rout"))
                    .content()
                    .contains("FAIL 0 | WARN 0 | SKIP 0");
            assertThat(run(
                            environment,
                            rscript,
                            "-e",
                            "print(lintr::lint_package(commandArgs(TRUE)))",
                            SOURCE.toString()))
                    .isBlank();
        }
    }
}
