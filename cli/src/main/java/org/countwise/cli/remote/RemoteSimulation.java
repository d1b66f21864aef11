package org.countwise.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.countwise.cli.CommandException;
import org.countwise.engine.study.EarlierFit;
import org.countwise.engine.study.StudyFiles;
import org.countwise.engine.study.StudyRequest;
import org.countwise.input.table.DataFile;
import org.countwise.output.files.ResultFiles;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.event.Status;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.countwise.statistics.work.Progress;
import org.jspecify.annotations.Nullable;

/** Follows a simulation study on a server, and downloads its files, checking each against the manifest. */
public record RemoteSimulation(ServerClient server, String id) {
    private static final String ROUTE = "/v1/simulations";
    private static final long LONGEST_PAUSE_MILLIS = 2000;

    /** The part of {@code GET /v1/simulations/ID} that matters here. */
    private record View(
            Status.State state,
            Status.@Nullable Reason reason,
            @Nullable String cause,
            Map<String, Long> progress,
            @Nullable String table,
            List<String> sentences,
            List<String> files) {}

    /** Submits a study that was loaded from this file. */
    public static RemoteSimulation submit(
            ServerClient server, Path file, StudyRequest request, @Nullable String study) {
        Map<String, DataFile> parts = new LinkedHashMap<>(Map.of("plan", DataFile.of("plan", request.text())));
        StudyRequest.earlierResults(file, request.text()).ifPresent(folder -> {
            parts.put("manifest", DataFile.of(folder.resolve(ResultFiles.MANIFEST)));
            parts.put("draws", DataFile.of(folder.resolve(EarlierFit.DRAWS)));
        });
        ServerClient.putWord(parts, "replicates", request.replicates());
        ServerClient.putWord(parts, "seed", request.seed());
        ServerClient.putWord(parts, "study", study);
        return new RemoteSimulation(server, server.upload(ROUTE, parts));
    }

    public boolean exists() {
        return view().isPresent();
    }

    /** Cancels and deletes it. Returns false when there is no such study. */
    public boolean delete() {
        return server.send("DELETE", ROUTE + "/" + id);
    }

    private Optional<View> view() {
        return server.get(ROUTE + "/" + id, body -> Json.MAPPER.readValue(body, View.class));
    }

    /** Waits for the study, and returns its files. */
    public StudyFiles finish(Progress progress) {
        View view = await(progress);
        if (view.state == Status.State.FAILED) {
            throw RemoteRun.failure(view.reason, Objects.requireNonNullElse(view.cause, "The study failed."));
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        view.files.stream()
                .filter(name -> ResultFolder.isResultFile(name) || name.equals(ResultFiles.MANIFEST))
                .forEach(name -> files.put(
                        name,
                        server.get(ROUTE + "/" + id + "/files/" + name, InputStream::readAllBytes)
                                .orElseThrow(this::absent)));
        Json.read(Objects.requireNonNull(files.get(ResultFiles.MANIFEST)), JsonNode.class)
                .path("outputs")
                .properties()
                .forEach(file -> {
                    if (!Sha256.of(files.getOrDefault(file.getKey(), new byte[0]))
                            .equals(file.getValue().asText())) {
                        throw new CommandException(file.getKey() + " does not match the manifest.");
                    }
                });
        return new StudyFiles(files, Objects.requireNonNullElse(view.table, ""), view.sentences);
    }

    private View await(Progress progress) {
        for (long pause = 100; ; pause = Math.min(LONGEST_PAUSE_MILLIS, pause + 10)) {
            View view = view().orElseThrow(this::absent);
            if (view.state != Status.State.QUEUED && view.state != Status.State.RUNNING) {
                return view;
            }
            progress.report(
                    "Simulating", view.progress.getOrDefault("finished", 0L), view.progress.getOrDefault("trials", 0L));
            ServerClient.pause(pause);
        }
    }

    private InputException absent() {
        return new RemoteRun(server, id).absent();
    }
}
