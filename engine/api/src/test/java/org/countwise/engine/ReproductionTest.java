package org.countwise.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.countwise.input.Reference;
import org.countwise.shared.text.Product;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("integration")
class ReproductionTest {
    private static final Path EPILEPSY = Reference.ROOT.resolve("examples/epilepsy");

    @Test
    void aProtocolIsReproducedUntilItsVerdictsAreEdited(@TempDir Path folder) throws IOException {
        Path protocol = Files.writeString(
                folder.resolve("protocol.yaml"),
                "analyses: {a: {plan: '" + EPILEPSY.resolve("lean.yaml")
                        + "', with: {imputations: 4, analysis: {model: nb-glm}}}}\n"
                        + "testing: {procedure: holm, hypotheses: [{name: H, analysis: a, arm: progabide}]}");
        Path out = folder.resolve("out");
        assertThat(org.countwise.Countwise.plan(protocol).runProtocol(out).failures())
                .isEmpty();
        try (Workers workers = new Workers(2)) {
            assertThat(Reproduction.of(out, EPILEPSY.resolve("trial.csv"), null, workers, Progress.NONE)
                            .reproduced())
                    .isTrue();
            Files.writeString(out.resolve("testing.csv"), "edited");
            Path manifest = out.resolve("a/manifest.json");
            Files.writeString(manifest, Files.readString(manifest).replace('"' + Product.VERSION + '"', "\"0.9\""));
            Reproduction.Verdict verdict =
                    Reproduction.of(out, EPILEPSY.resolve("trial.csv"), null, workers, Progress.NONE);
            assertThat(verdict.reproduced()).isFalse();
            assertThat(String.join("\n", verdict.lines()))
                    .contains("testing.csv has been changed", "agree within their Monte Carlo error");
        }
    }
}
