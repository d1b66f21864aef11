package org.countwise.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.countwise.input.Overrides;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.Protocol;
import org.countwise.input.validate.TestingChecks;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.report.ProtocolReport;
import org.countwise.output.results.ProtocolResults;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Problems;
import org.countwise.statistics.work.NotConvergedException;
import org.jspecify.annotations.Nullable;

/** Runs a protocol's analyses in turn, each into a folder of its name, and then tests their hypotheses together. */
public final class ProtocolRun {
    static final String ANALYSES = "analyses";

    /** Runs one analysis, in this process or on a server. */
    @FunctionalInterface
    public interface Runner {
        RunOutcome run(String name, TrialFiles files, Submission submission, ResultFolder folder);
    }

    /**
     * What a finished protocol has to tell the user.
     *
     * @param outcomes those of the analyses that have results, by name
     * @param refused true when an analysis failed because its data were refused
     */
    public record Outcome(
            ProtocolResults results, Map<String, RunOutcome> outcomes, List<String> warnings, boolean refused) {
        /** Throws when an analysis or a rule has failed. The message ends with {@code more}. */
        public void throwIfFailed(String more) {
            List<String> failures = ProtocolReport.failures(results);
            if (!failures.isEmpty()) {
                String message = String.join(" ", failures) + more;
                throw refused ? new InputException("", message) : new NotConvergedException(message);
            }
        }
    }

    /** One analysis with its data read, or with the reason why they were refused. */
    public record Checked(
            Protocol.Part part,
            @Nullable TrialFiles files,
            @Nullable ValidatedTrial trial,
            @Nullable InputException refusal) {}

    private ProtocolRun() {}

    /** Reads every analysis's data, so that a mistake is found before anything has run. It throws when a hypothesis names no contrast. */
    public static List<Checked> check(Protocol protocol, Overrides overrides) {
        refuseOneForSeveral(
                protocol, overrides.data(), "data", plan -> plan.input().data().file());
        refuseOneForSeveral(
                protocol,
                overrides.participants(),
                "participant",
                plan -> plan.input().data().participantFile().file());
        Problems problems = new Problems();
        List<Checked> all = new ArrayList<>();
        for (Protocol.Part part : protocol.analyses()) {
            try {
                TrialFiles files = TrialFiles.load(part, overrides);
                ValidatedTrial validated = LocalRun.check(files);
                all.add(new Checked(part, files, validated, null));
                if (protocol.testing() != null) {
                    Plan plan = validated.plan();
                    TestingChecks.check(
                            protocol.testing(),
                            part.name(),
                            plan.estimands(),
                            plan.input().arms(),
                            validated.trial().arms(),
                            problems);
                }
            } catch (InputException e) {
                all.add(new Checked(part, null, null, e));
            }
        }
        problems.throwIfAny();
        return all;
    }

    private static void refuseOneForSeveral(
            Protocol protocol, @Nullable Path given, String kind, Function<Plan, @Nullable String> named) {
        if (given != null
                && protocol.analyses().stream()
                                .map(part -> Optional.ofNullable(named.apply(part.plan()))
                                        .map(name -> TrialFiles.beside(part.file(), name)
                                                .normalize()))
                                .distinct()
                                .count()
                        > 1) {
            throw new InputException(
                    "",
                    "The protocol's analyses name different " + kind
                            + " files, so one file cannot take their place. Change them under with, in the protocol.");
        }
    }

    /** Throws one error with the problems of every analysis that was refused, if any was. */
    public static void throwRefusals(List<Checked> all) {
        Problems problems = new Problems();
        all.forEach(one -> Stream.ofNullable(one.refusal)
                .flatMap(refusal -> refusal.problems().stream())
                .forEach(problem ->
                        problems.add(one.part.name(), "Analysis " + one.part.name() + ": " + problem.message())));
        problems.throwIfAny();
    }

    /** An analysis that is refused or does not converge leaves the others to run. When every one is refused, nothing is written. */
    public static Outcome run(Protocol protocol, Overrides overrides, Path folder, Runner runner) {
        List<Checked> all = check(protocol, overrides);
        if (all.stream().allMatch(one -> one.refusal != null)) {
            throwRefusals(all);
        }
        try (ResultFolder top = new ResultFolder(folder)) {
            // If this run is cut short, an earlier run's verdicts must not stand beside new results.
            top.clear();
            List<ProtocolResults.Part> parts = new ArrayList<>();
            Map<String, RunOutcome> outcomes = new LinkedHashMap<>();
            boolean refused = false;
            for (Checked one : all) {
                String name = one.part.name();
                try (ResultFolder own = new ResultFolder(folder.resolve(name))) {
                    try {
                        if (one.files == null || one.trial == null) {
                            throw Objects.requireNonNull(one.refusal);
                        }
                        RunOutcome outcome = runner.run(name, one.files, one.files.submission(one.trial), own);
                        outcomes.put(name, outcome);
                        parts.add(Manifest.in(folder.resolve(name)).part(name, outcome.failure()));
                    } catch (InputException | NotConvergedException e) {
                        own.clear();
                        refused |= e instanceof InputException;
                        parts.add(ProtocolResults.Part.failed(
                                name,
                                one.part.plan(),
                                String.valueOf(e.getMessage()).replace('\n', ' ')));
                    }
                }
            }
            ProtocolResults results = new ProtocolResults(protocol.title(), protocol.testing(), parts);
            return new Outcome(results, outcomes, write(results, protocol.sha256(), top), refused);
        }
    }

    /** Writes the protocol's own files, and returns any warnings about the folder. */
    static List<String> write(ProtocolResults results, String digest, ResultFolder folder) {
        Map<String, String> digests = new TreeMap<>();
        ResultFiles.of(results).forEach((name, content) -> digests.put(name, folder.stage(name, content)));
        Map<String, Object> manifest = ResultFiles.newManifest();
        Optional.ofNullable(results.title()).ifPresent(title -> manifest.put("title", title));
        Optional.ofNullable(results.testing()).ifPresent(testing -> manifest.put("testing", testing));
        manifest.put("inputs", Map.of("protocol", digest));
        manifest.put("outputs", digests);
        manifest.put("warnings", ProtocolReport.failures(results));
        manifest.put(ANALYSES, results.analyses());
        return folder.commit(Json.pretty(manifest));
    }
}
