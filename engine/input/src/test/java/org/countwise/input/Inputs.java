package org.countwise.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.DataFile;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.text.Json;

/** The clean cut of the bladder trial, and ways to read changed copies of it. */
final class Inputs {
    static final String DATA = "data: {participant: id, arm: arm, visit: visit, count: count, exposure: exposure}\n";
    static final String DESIGN = """
            arms: {reference: Placebo}
            visits: [4, 8, 12]
            plannedExposure: 3
            baseline: {visit: 0}
            covariates: [{column: age, reference: under 65}, {column: sex, reference: F}, {column: region, reference: Other}]
            trigger: {type: first-missing}
            """;
    static final String PLAN = DATA + DESIGN;

    private Inputs() {}

    static byte[] file(String path) {
        try {
            return Files.readAllBytes(Reference.ROOT.resolve(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String clean() {
        return new String(file("evidence/reference/inputs/clean.csv"), UTF_8);
    }

    static ValidatedTrial read(String plan, byte[] data, byte[] participants) {
        return TrialReader.read(
                PlanReader.read("plan", plan.getBytes(UTF_8)),
                DataFile.of("trial", data),
                participants == null ? null : DataFile.of("adsl", participants));
    }

    static ValidatedTrial read(String plan, String data) {
        return read(plan, data.getBytes(UTF_8), null);
    }

    static void assertClean(ValidatedTrial validated) {
        assertThat(new String(Json.bytes(validated.trial()), UTF_8))
                .isEqualTo(new String(Json.bytes(read(PLAN, clean()).trial()), UTF_8));
    }
}
