package org.countwise.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.countwise.engine.study.LocalSimulation;
import org.countwise.engine.study.Simulation;
import org.countwise.engine.study.StudyReader;
import org.countwise.engine.study.StudyRequest;
import org.countwise.output.files.Folders;
import org.countwise.shared.text.Sha256;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/** A simulation study, and what {@code countwise simulate} makes of it. */
public record Simulated(String study) {
    private static final Map<Simulated, Map<String, String>> LOCAL = new ConcurrentHashMap<>();

    /** A search, which takes several rounds. */
    public static final Simulated SMALL = new Simulated("""
            study: power
            targetPower: 0.8
            replicates: 60
            trial: {participants: 60, visits: [1], rates: 2, rateRatios: 0.4, dispersion: 0.4}
            dropout: {share: 0.3, partial: true}
            imputationModel: {dependence: gamma-frailty}
            omega: [1]
            sampler: {chains: 2, minEss: 100, maxRhat: 1.05}
            imputations: 4
            analysis: {model: nb-glm}
            """);

    /** The SHA-256 of each file of a run in this process, but for the manifest. */
    public Map<String, String> local() {
        return LOCAL.computeIfAbsent(this, key -> {
            try (Workers workers = new Workers(2)) {
                Path folder = Files.createTempDirectory("countwise-local");
                Simulation simulation =
                        StudyReader.read(new StudyRequest("study", study.getBytes(UTF_8), null, null, null));
                Map<String, String> digests = new TreeMap<>();
                LocalSimulation.run(simulation, folder, workers, Progress.NONE, line -> {})
                        .files()
                        .forEach((name, bytes) -> digests.put(name, Sha256.of(bytes)));
                digests.remove("manifest.json");
                Folders.delete(folder);
                return digests;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
