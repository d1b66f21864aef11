package org.countwise.cli.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.countwise.cli.CommandException;
import org.countwise.engine.RunOutcome;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.event.Status;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.support.AnalysisIds;
import org.countwise.support.Disk;
import org.jspecify.annotations.Nullable;

/** Follows an analysis on a server, and downloads its files, checking each against the manifest. */
public record RemoteRun(ServerClient server, String id) {
    /** The part of {@code GET /v1/results/ID} that matters here. */
    private record View(
            Status.State state,
            int revision,
            Status.@Nullable Reason reason,
            @Nullable String cause,
            @Nullable String waitsFor,
            Map<String, Long> progress,
            List<Part> rules,

            @Nullable String table,
            List<String> tipping,
            List<String> warnings,
            List<String> files) {
        boolean ended() {
            return state != Status.State.QUEUED && state != Status.State.RUNNING;
        }
    }

    private record Part(Status.State state) {}

    private static final long LONGEST_PAUSE_MILLIS = 1000;

    public RemoteRun {
        if (!AnalysisIds.valid(id)) {
            throw new InputException(
                    "", Labels.quote(id) + " is not the id of an analysis, which is " + AnalysisIds.FORM + ".");
        }
    }

    public boolean exists() {
        return server.get("/v1/fits/" + id, Json.MAPPER::readTree).isPresent();
    }

    /** True when somebody has stopped the work, so that it will not end by itself. */
    public boolean stopped() {
        return server.get("/v1/fits/" + id, Json.MAPPER::readTree)
                .orElseThrow(this::absent)
                .path("stopped")
                .asBoolean();
    }

    /** Returns the latest revision that has been requested. */
    public int revision() {
        return server.get("/v1/fits/" + id, Json.MAPPER::readTree)
                .orElseThrow(this::absent)
                .path("revision")
                .asInt();
    }

    /** True when the pooling service has not yet finished this revision. */
    public boolean unfinished(int revision) {
        return view("").filter(view -> view.ended() && view.revision >= revision)
                .isEmpty();
    }

    private Optional<View> view(String query) {
        return server.get("/v1/results/" + id + query, body -> Json.MAPPER.readValue(body, View.class));
    }

    /**
     * Waits for a revision and downloads its files. When only some rules have failed, it downloads those of the others. If the server is
     * holding the work back, {@code waiting} is told why.
     */
    public RunOutcome finish(int revision, ResultFolder folder, Progress progress, Consumer<String> waiting) {
        View view = await(revision, progress, waiting);
        String cause =
                view.state == Status.State.FAILED ? requireNonNullElse(view.cause, "The analysis failed.") : null;
        if (cause != null
                && (view.reason != Status.Reason.NOT_CONVERGED
                        || view.rules.stream().allMatch(rule -> rule.state == Status.State.FAILED))) {
            // Only the fit service has a cause that names participants.
            throw failure(
                    view.reason,
                    server.get("/v1/fits/" + id, Json.MAPPER::readTree)
                            .map(fit -> fit.path("cause").textValue())
                            .filter(own -> view.reason == Status.Reason.INVALID_INPUT)
                            .orElse(cause));
        }
        return download(view, cause, folder, progress);
    }

    /** Downloads the files of the rules that have finished, without waiting for the others. */
    public RunOutcome soFar(ResultFolder folder, Progress progress) {
        View view = view("").filter(found -> !found.files.isEmpty())
                .orElseThrow(
                        () -> new CommandException("The work on " + id + " was stopped before anything had finished."));
        return download(view, null, folder, progress);
    }

    private RunOutcome download(View view, @Nullable String cause, ResultFolder folder, Progress progress) {
        progress.report("Downloading", 0, 0);
        Map<String, String> digests = new HashMap<>();
        byte[] manifest = server.get("/v1/results/" + id + "/files.zip", body -> unpack(body, folder, digests))
                .orElseThrow(this::absent);
        JsonNode listed = Json.read(manifest, JsonNode.class);
        listed.path("outputs").properties().forEach(file -> {
            if (!file.getValue().asText().equals(digests.get(file.getKey()))) {
                throw new CommandException(
                        file.getKey() + " does not match the manifest, perhaps because rules were added meanwhile.");
            }
        });
        List<String> warnings = new ArrayList<>(view.warnings);
        warnings.addAll(folder.commit(manifest));
        return new RunOutcome(
                requireNonNullElse(view.table, ""), view.tipping, warnings, cause, view.state == Status.State.WAITING);
    }

    /** The error that a local run would have thrown, which decides the command's exit status. */
    static RuntimeException failure(Status.@Nullable Reason reason, String cause) {
        return reason == Status.Reason.NOT_CONVERGED
                ? new NotConvergedException(cause)
                : reason == Status.Reason.INVALID_INPUT ? new InputException("", cause) : new CommandException(cause);
    }

    /** Stages each file of a zip download and records its digest. Returns the manifest, which is the last entry. */
    private static byte[] unpack(InputStream body, ResultFolder folder, Map<String, String> digests)
            throws IOException {
        ZipInputStream zip = new ZipInputStream(new BufferedInputStream(body, 1 << 16));
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (entry.getName().equals(ResultFiles.MANIFEST)) {
                return zip.readAllBytes();
            }
            digests.put(entry.getName(), stage(folder, entry.getName(), zip));
        }
        throw new IOException("the download broke off");
    }

    /** Stages one file and returns its digest. A broken download throws {@link IOException}, which is retried; a full disk is not retried. */
    private static String stage(ResultFolder folder, String name, InputStream body) throws IOException {
        try {
            return folder.stage(name, body::transferTo);
        } catch (UncheckedIOException e) {
            if (Disk.isFull(e)) {
                throw e;
            }
            throw requireNonNull(e.getCause());
        }
    }

    private View await(int revision, Progress progress, Consumer<String> waiting) {
        Map<String, Long> earlier = Map.of();
        for (long start = System.nanoTime(); ; ) {
            long asked = System.nanoTime();
            View view = view("?wait=1&revision=" + revision).orElse(null);
            long waited = (System.nanoTime() - start) / 1_000_000;
            boolean still = view == null || view.waitsFor != null || (!view.ended() && view.progress.equals(earlier));
            earlier = view == null ? Map.of() : view.progress;
            if (still && waited > LONGEST_PAUSE_MILLIS) {
                JsonNode fit =
                        server.get("/v1/fits/" + id, Json.MAPPER::readTree).orElseThrow(this::absent);
                Optional.ofNullable(fit.path("waitsFor").textValue()).ifPresent(waiting);
                if (fit.path("stopped").asBoolean()) {
                    waiting.accept(
                            "The work on " + id
                                    + " has been stopped. It goes on when somebody resumes it, on the page or with countwise resume.");
                }
            }
            if (view != null && view.ended() && view.revision >= revision) {
                return view;
            }
            long datasets = view == null ? 0 : view.progress.getOrDefault("datasets", 0L);
            if (view != null && datasets > 0) {
                progress.report("Imputing and analysing", view.progress.getOrDefault("analysed", 0L), datasets);
            } else {
                progress.report(view == null || view.state == Status.State.QUEUED ? "Queued" : "Sampling", 0, 0);
            }
            // The server answers at once when this revision has ended and others have not.
            ServerClient.pause(Math.max(
                    0, Math.min(LONGEST_PAUSE_MILLIS, 100 + waited / 20) - (System.nanoTime() - asked) / 1_000_000));
        }
    }

    public InputException absent() {
        return new InputException(
                "",
                server.url() + " has no analysis " + id
                        + ". It has been deleted, or never was, or belongs to a study that the token does not grant.");
    }
}
