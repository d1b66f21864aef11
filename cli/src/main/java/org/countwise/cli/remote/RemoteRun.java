package org.countwise.cli.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.countwise.engine.Outcome;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.event.Status;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.work.CommandException;
import org.countwise.shared.work.NotConvergedException;
import org.countwise.shared.work.Progress;
import org.countwise.shared.work.Workers;
import org.jspecify.annotations.Nullable;

/** An analysis on a server: submits it, follows it, and downloads its files, checking each against the manifest. */
public final class RemoteRun {
    /** The part of {@code GET /v1/results/ID} that matters here. */
    private record View(
            Status.State state,
            Status.@Nullable Reason reason,
            @Nullable String cause,
            Map<String, Long> progress,
            List<RubinSummary> summaries,
            @Nullable String table,
            List<String> tipping,
            List<String> warnings) {}

    private static final long LONGEST_PAUSE_MILLIS = 1000;

    private RemoteRun() {}

    public static Outcome finish(
            ServerClient server, String id, Plan plan, ResultFolder folder, Workers workers, Progress progress) {
        View view = await(server, id, progress);
        if (view.state == Status.State.FAILED) {
            String cause = requireNonNullElse(view.cause, "The analysis failed.");
            throw view.reason == Status.Reason.NOT_CONVERGED
                    ? new NotConvergedException(cause)
                    : view.reason == Status.Reason.INVALID_INPUT
                            ? new InputException("", cause)
                            : new CommandException(cause);
        }
        String files = "/v1/results/" + id + "/files/";
        byte[] manifest = server.get(files + ResultFiles.MANIFEST, InputStream::readAllBytes)
                .orElseThrow(() -> deleted(id));
        List<Map.Entry<String, JsonNode>> outputs =
                List.copyOf(Json.read(manifest, JsonNode.class).path("outputs").properties());
        AtomicInteger done = new AtomicInteger();
        workers.forEach(outputs.size(), k -> {
            String name = outputs.get(k).getKey();
            String digest =
                    server.get(files + name, body -> stage(folder, name, body)).orElseThrow(() -> deleted(id));
            if (!digest.equals(outputs.get(k).getValue().asText())) {
                throw new CommandException(name
                        + " does not match the manifest, perhaps because rules were added meanwhile. The results are still at "
                        + files + ".");
            }
            progress.report("Downloading", done.incrementAndGet(), outputs.size());
        });
        InputSpec.Arms arms = plan.input().arms();
        List<String> warnings = new ArrayList<>(view.warnings);
        warnings.addAll(folder.commit(manifest));
        // A server of release 1.0.0 sends no table.
        return new Outcome(
                requireNonNullElseGet(
                        view.table,
                        () -> ResultTable.of(
                                view.summaries.stream()
                                        .map(event -> event.summary(arms.printed(arms.reference())))
                                        .toList(),
                                plan.pooling().confidence())),
                view.tipping,
                warnings);
    }

    /** A download that breaks off is an outage, and is tried again. */
    private static String stage(ResultFolder folder, String name, InputStream body) throws IOException {
        try {
            return folder.stage(name, body::transferTo);
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private static View await(ServerClient server, String id, Progress progress) {
        for (long waited = 0; ; ) {
            View view = server.get("/v1/results/" + id, body -> Json.MAPPER.readValue(body, View.class))
                    .orElse(null);
            if (view == null
                    && waited > LONGEST_PAUSE_MILLIS
                    && server.get("/v1/fits/" + id, InputStream::readAllBytes).isEmpty()) {
                throw deleted(id);
            }
            long datasets = view == null ? 0 : view.progress.getOrDefault("datasets", 0L);
            if (view != null && datasets > 0) {
                progress.report("Imputing and analysing", view.progress.getOrDefault("analysed", 0L), datasets);
            } else {
                progress.report(view == null || view.state == Status.State.QUEUED ? "Queued" : "Sampling", 0, 0);
            }
            if (view != null && view.state != Status.State.QUEUED && view.state != Status.State.RUNNING) {
                return view;
            }
            long pause = Math.min(LONGEST_PAUSE_MILLIS, 100 + waited / 20);
            ServerClient.pause(pause);
            waited += pause;
        }
    }

    private static CommandException deleted(String id) {
        return new CommandException("The analysis " + id + " has been deleted from the server.");
    }
}
