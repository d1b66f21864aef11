package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.countwise.input.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GettingStartedTest {
    private static final Path ADAM = Reference.ROOT.resolve("examples/adam");

    @Test
    void aDraftOfAdamFilesPassesCheck(@TempDir Path folder) {
        Path plan = folder.resolve("plan.yaml");
        Invocation.succeeding(
                "init", ADAM.resolve("addiary.xpt"), "--participants", ADAM.resolve("adsl.xpt"), "--out", plan);
        assertThat(plan)
                .content()
                .containsPattern("count: AVAL +# GUESS")
                .containsPattern("reference: Placebo +# GUESS.*confirm")
                .contains("DTYPE: \"\"", "plannedExposure: 3");
        assertThat(Invocation.succeeding("check", plan).out())
                .contains("120 participants in 2 arms, at 3 visits", "Missingness patterns", "Variance");
        assertThat(Invocation.of("init", ADAM.resolve("addiary.xpt"), "--out", plan)
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aReferenceArmWithNoTellingNameIsLeftToTheUser(@TempDir Path folder) throws IOException {
        Path data = Files.writeString(
                folder.resolve("t.csv"),
                Files.readString(Invocation.EPILEPSY.resolve("trial.csv")).replace("placebo", "A"));
        Invocation.succeeding("init", data, "--out", folder.resolve("plan.yaml"));
        assertThat(Invocation.of("check", folder.resolve("plan.yaml")).err()).contains("arms.reference is required");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "init",
                "check",
                "run",
                "sap",
                "reproduce",
                "pool",
                "serve",
                "size",
                "simulate",
                "verify",
                "completion"
            })
    void everyCommandHasAnExampleAndCompletes(String command) {
        assertThat(Invocation.succeeding(command, "--help").out()).contains("Example", "countwise " + command);
        assertThat(Invocation.succeeding("completion").out()).contains("_picocli_countwise_" + command);
    }

    @Test
    void aMixUpPointsToTheRightCommand() {
        assertThat(Invocation.of().err()).contains("Commands:", "simulate");
        assertThat(Invocation.of("simulat").err()).contains("Did you mean");
        assertThat(Invocation.of("run", Reference.ROOT.resolve("examples/studies/recovery.yaml"))
                        .err())
                .contains("countwise simulate");
        assertThat(Invocation.of("simulate", ADAM.resolve("plan.yaml")).err()).contains("countwise run");
    }
}
