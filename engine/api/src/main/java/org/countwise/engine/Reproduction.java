package org.countwise.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.countwise.input.TrialFiles;
import org.countwise.input.table.DataFile;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.output.files.Folders;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.results.ProtocolResults;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.result.Provenance;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Product;
import org.countwise.shared.text.Sha256;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;

/** Checks a results folder and its inputs against its manifest, runs the analysis again, and says what differs. It changes nothing in the folder. */
public final class Reproduction {

    /** What was found, in sentences, and whether the results were reproduced. */
    public record Verdict(List<String> lines, boolean reproduced) {}

    private final @Nullable Path data;
    private final @Nullable Path participants;
    private final Workers workers;
    private final Progress progress;
    private final List<String> lines = new ArrayList<>();
    private boolean reproduced = true;

    private Reproduction(@Nullable Path data, @Nullable Path participants, Workers workers, Progress progress) {
        this.data = data;
        this.participants = participants;
        this.workers = workers;
        this.progress = progress;
    }

    /** Without a path, a file is looked for by the plan's name for it: in the working folder, and in the results folder and those above it. */
    public static Verdict of(
            Path results, @Nullable Path data, @Nullable Path participants, Workers workers, Progress progress)
            throws IOException {
        Manifest manifest = Manifest.in(results);
        Reproduction all = new Reproduction(data, participants, workers, progress);
        Path scratch = Files.createTempDirectory("countwise-reproduce");
        try {
            if (manifest.json().has(ProtocolRun.ANALYSES)) {
                all.protocol(manifest, scratch);
            } else {
                all.analysis(manifest, scratch, "");
            }
            return new Verdict(all.lines, all.reproduced);
        } finally {
            Folders.delete(scratch);
        }
    }

    private void differs(String line) {
        reproduced = false;
        lines.add(line);
    }

    private void protocol(Manifest manifest, Path scratch) throws IOException {
        checkFolder(manifest, "");
        List<ProtocolResults.Part> parts = new ArrayList<>();
        for (ProtocolResults.Part part : manifest.list(ProtocolRun.ANALYSES, ProtocolResults.Part.class)) {
            String name = part.name();
            if (!name.matches("[\\w][\\w.-]*")) {
                throw new InputException(
                        "",
                        "The manifest names the analysis " + Labels.quote(name) + ", which cannot be a folder's name.");
            }
            if (!part.written()) {
                lines.add(name + ": it failed in the original run, and has no results to check.");
            }
            parts.add(
                    part.written()
                                    && analysis(
                                            Manifest.in(manifest.folder().resolve(name)),
                                            scratch.resolve(name),
                                            name + ": ")
                            ? Manifest.in(scratch.resolve(name)).part(name, part.failure())
                            : part);
        }
        Testing testing =
                manifest.json().has("testing") ? manifest.value(manifest.json().get("testing"), Testing.class) : null;
        try (ResultFolder folder = new ResultFolder(scratch)) {
            ProtocolRun.write(
                    new ProtocolResults(manifest.json().path("title").textValue(), testing, parts), "", folder);
        }
        if (releases(manifest).equals(Set.of(Product.VERSION)) && reproduced) {
            compareBytes(manifest, Manifest.in(scratch), "The protocol: ");
        } else {
            lines.add("The protocol's own report and verdicts follow from its analyses, and were not compared.");
        }
    }

    /** Returns false when it could not be run again. */
    private boolean analysis(Manifest manifest, Path scratch, String prefix) throws IOException {
        checkFolder(manifest, prefix);
        Plan plan = manifest.plan();
        Map<String, String> inputs = manifest.texts("inputs");
        Optional<DataFile> counts =
                input(manifest, "data", data, plan.input().data().file(), prefix);
        Optional<DataFile> people = inputs.containsKey("participants")
                ? input(
                        manifest,
                        "participants",
                        participants,
                        plan.input().data().participantFile().file(),
                        prefix)
                : Optional.empty();
        if (counts.isEmpty() || (inputs.containsKey("participants") && people.isEmpty())) {
            return false;
        }
        ValidatedTrial trial = new TrialFiles(plan, new byte[0], counts.get(), people.orElse(null)).read();
        String platform = manifest.json().path("platform").asText(Provenance.THIS_PLATFORM);
        Submission submission =
                new Submission(trial.plan(), trial.trial(), inputs, trial.warnings(), trial.accounting());
        // The report names the original platform, which is no difference in the results.
        Results again = LocalRun.fit(submission, workers, progress)
                .analyse(
                        submission.plan().ruleSet(),
                        manifest.list("addedRules", RuleSet.class),
                        new Provenance(Provenance.local().versions(), platform, List.of()),
                        workers,
                        progress);
        try (ResultFolder folder = new ResultFolder(scratch)) {
            LocalRun.write(again, folder, workers, progress);
        }
        Set<String> releases = releases(manifest);
        boolean sameRelease = releases.equals(Set.of(Product.VERSION));
        if (sameRelease && compareBytes(manifest, Manifest.in(scratch), prefix)) {
            return true;
        }
        if (!sameRelease) {
            lines.add(prefix + "These results are from another release, Countwise " + String.join(" and ", releases)
                    + ". This is " + Product.VERSION
                    + ", so the estimates are held to their Monte Carlo error, and not to the same bytes.");
        } else if (!platform.equals(Provenance.THIS_PLATFORM)) {
            lines.add(prefix + "The results were computed with Java " + platform + ", and this is Java "
                    + Provenance.THIS_PLATFORM + ".");
        }
        EstimateDrift drift = EstimateDrift.between(
                manifest.folder(), scratch, manifest.texts("outputs").keySet());
        drift.beyond().forEach(line -> differs(prefix + line));
        if (drift.compared() == 0) {
            differs(prefix + "There are no estimates to compare.");
        } else if (drift.beyond().isEmpty()) {
            lines.add(prefix + "All " + drift.compared() + " estimates agree within their Monte Carlo error.");
        }
        return true;
    }

    private static Set<String> releases(Manifest manifest) {
        Set<String> releases =
                new TreeSet<>(Set.of(manifest.json().path("productVersion").asText()));
        releases.add(manifest.json()
                .path("writtenBy")
                .asText(manifest.json().path("productVersion").asText()));
        manifest.json().path("computedBy").forEach(step -> step.forEach(release -> releases.add(release.asText())));
        return releases;
    }

    private void checkFolder(Manifest manifest, String prefix) throws IOException {
        int before = lines.size();
        for (Map.Entry<String, String> listed : manifest.texts("outputs").entrySet()) {
            String name = listed.getKey();
            if (!ResultFolder.isResultFile(name)
                    || !Files.isRegularFile(manifest.folder().resolve(name))) {
                differs(prefix + name + " is in the manifest, but is missing.");
            } else if (!Sha256.of(
                            out -> Files.copy(manifest.folder().resolve(name), out), OutputStream.nullOutputStream())
                    .equals(listed.getValue())) {
                differs(prefix + name + " has been changed since it was written: it does not match the manifest.");
            }
        }
        if (lines.size() == before) {
            lines.add(prefix + "The folder's "
                    + Labels.count(manifest.texts("outputs").size(), "file") + " match the manifest.");
        }
    }

    /** Finds the input that has the manifest's digest. */
    private Optional<DataFile> input(
            Manifest manifest, String kind, @Nullable Path given, @Nullable String named, String prefix) {
        Stream<Path> places = Stream.concat(
                Stream.of(Path.of("")),
                Stream.iterate(manifest.folder().toAbsolutePath(), Objects::nonNull, Path::getParent)
                        .limit(3));
        List<Path> found = given != null
                ? List.of(given)
                : places.flatMap(place ->
                                Stream.ofNullable(named).map(name -> TrialFiles.beside(place.resolve("plan"), name)))
                        .filter(Files::isRegularFile)
                        .toList();
        if (found.isEmpty()) {
            throw new InputException(
                    "",
                    prefix + "The " + kind + " file " + Labels.quote(Objects.requireNonNullElse(named, ""))
                            + " was not found. Give its path with --" + kind + ".");
        }
        String digest = manifest.texts("inputs").get(kind);
        for (Path path : found) {
            DataFile file = DataFile.of(path);
            if (file.sha256().equals(digest)) {
                lines.add(prefix + path + " is the " + kind + " file that was analysed.");
                return Optional.of(file);
            }
        }
        differs(prefix + found.get(0) + " is not the " + kind + " file that was analysed, whose SHA-256 is " + digest
                + ". The analysis was not run again.");
        return Optional.empty();
    }

    private boolean compareBytes(Manifest original, Manifest again, String prefix) {
        Map<String, String> then = original.texts("outputs");
        Map<String, String> now = again.texts("outputs");
        List<String> different = Stream.concat(then.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(then.get(name), now.get(name)))
                .toList();
        if (different.isEmpty()) {
            lines.add(prefix + "A new run gives the same bytes in all " + Labels.count(now.size(), "file") + ".");
        } else {
            differs(prefix + "A new run differs in " + String.join(", ", different) + ".");
        }
        return different.isEmpty();
    }
}
