package org.countwise.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.countwise.cli.CommandException;
import org.countwise.input.table.DataFile;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.support.AnalysisIds;
import org.jspecify.annotations.Nullable;

/** Sends HTTP requests to a deployment. A request that meets an outage is retried, which is safe on every route. */
public final class ServerClient {
    /** Reads a successful reply. */
    @FunctionalInterface
    public interface BodyReader<T> {
        T read(InputStream body) throws IOException;
    }

    @FunctionalInterface
    private interface Request {
        void send(HttpURLConnection connection) throws IOException;
    }

    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration FIRST_PATIENCE = Duration.ofSeconds(3);

    private static final Duration TELL_EVERY = Duration.ofSeconds(30);

    private final String base;
    private final Token token;
    private final Consumer<String> say;
    private volatile boolean reached;

    /** Creates a client. {@code say} is told when the server becomes unreachable, and when it answers again. */
    public ServerClient(String url, Token token, Consumer<String> say) {
        if (!url.matches("https?://[^\\s/?#@]+(/[^\\s?#]*)?")) {
            throw new InputException(
                    "",
                    "--server takes \"embedded\" or a URL such as https://countwise.example.org, not "
                            + Labels.quote(url) + ".");
        }

        base = url.replaceAll("/+$", "");
        this.token = token;
        this.say = say;
    }

    public String url() {
        return base;
    }

    /** Submits a trial under a new Idempotency-Key, and returns the analysis's id. */
    public String submit(byte[] plan, DataFile data, @Nullable DataFile participants, @Nullable String study) {

        Map<String, DataFile> parts = new LinkedHashMap<>();
        parts.put("plan", DataFile.of("plan", plan));
        parts.put("data", data);
        Stream.ofNullable(participants).forEach(file -> parts.put("participants", file));
        putWord(parts, "study", study);
        return upload("/v1/fits", parts);
    }

    /** Adds a short part, unless its value is null. */
    static void putWord(Map<String, DataFile> parts, String name, @Nullable Object value) {
        Stream.ofNullable(value)
                .forEach(word ->
                        parts.put(name, DataFile.of(name, word.toString().getBytes(UTF_8))));
    }

    /** Posts files under a new Idempotency-Key, and returns the id that they are given. */
    String upload(String path, Map<String, DataFile> parts) {
        String boundary = UUID.randomUUID().toString();
        Request upload = connection -> {
            connection.setRequestProperty("Content-Type", "multipart/form-data; boundary=" + boundary);
            connection.setRequestProperty("Idempotency-Key", boundary);
            connection.setDoOutput(true);
            connection.setChunkedStreamingMode(1 << 16);
            try (OutputStream out = connection.getOutputStream()) {
                for (Map.Entry<String, DataFile> part : parts.entrySet()) {
                    out.write(("--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + part.getKey()
                                    + "\"; filename=\"" + part.getValue().name().replaceAll("[^\\w .()+-]", "_")
                                    + "\"\r\nContent-Type: application/octet-stream\r\n\r\n")
                            .getBytes(UTF_8));
                    try (InputStream in = part.getValue().open()) {
                        in.transferTo(out);
                    }
                    out.write("\r\n".getBytes(UTF_8));
                }
                out.write(("--" + boundary + "--\r\n").getBytes(UTF_8));
            }
        };
        return call(path, upload, Json.MAPPER::readTree)
                .map(reply -> reply.path("id").asText())
                .filter(AnalysisIds::valid)
                .orElseThrow(() -> new CommandException(
                        base + " does not answer as Countwise does at " + path + ". Check the URL, and its release."));
    }

    /** Sends a GET request and reads the reply. Returns empty when the server answers 404. */
    public <T> Optional<T> get(String path, BodyReader<T> reader) {
        return call(path, connection -> {}, reader);
    }

    /** Sends a request that has no body. Returns false when the server answers 404. */
    public boolean send(String method, String path) {
        return call(path, connection -> connection.setRequestMethod(method), InputStream::readAllBytes)
                .isPresent();
    }

    private <T> Optional<T> call(String path, Request request, BodyReader<T> reader) {
        long start = System.nanoTime();
        for (int told = 0; ; pause(500)) {
            try {
                Optional<T> reply = attempt(path, request, reader, true);
                if (told > 0) {
                    say.accept("The server answers again.");
                }
                return reply;
            } catch (IOException e) {
                String reason = e instanceof UnknownHostException
                        ? "the host is unknown"
                        : FileErrors.reason(e).replaceFirst("\\.$", "");
                Duration waited = Duration.ofNanos(System.nanoTime() - start);
                if (waited.compareTo(reached ? PATIENCE : FIRST_PATIENCE) >= 0) {
                    throw new CommandException("Cannot use " + base + path + ": " + reason + ".");
                }
                if (reached && waited.compareTo(TELL_EVERY.multipliedBy(told)) >= 0) {
                    told++;
                    say.accept("Waiting for " + base + " (" + reason + "), for up to "
                            + PATIENCE.minus(waited).toSeconds() + " more seconds.");
                }
            }
        }
    }

    private <T> Optional<T> attempt(String path, Request request, BodyReader<T> reader, boolean mayRenew)
            throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(base + path).toURL().openConnection();
        // A redirect could carry the token and the trial to another host.
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(10_000);
        // Only downloading files and submitting a trial can take long.
        connection.setReadTimeout(
                (int) Duration.ofSeconds(path.contains("/files") || path.equals("/v1/fits") ? 1800 : 60)
                        .toMillis());
        connection.setRequestProperty("Accept", "*/*");
        String bearer = token.current();
        if (bearer != null) {
            connection.setRequestProperty("Authorization", "Bearer " + bearer);
        }
        request.send(connection);
        int status = connection.getResponseCode();
        reached = true;
        if (status / 100 == 2) {
            try (InputStream body = connection.getInputStream()) {
                return Optional.of(reader.read(body));
            } catch (JsonParseException e) {
                throw new CommandException(base + path + " does not answer with JSON. Check the URL.");
            }
        }
        String detail = detail(connection, status);
        if (status == 401 && mayRenew && token.renew(bearer)) {
            return attempt(path, request, reader, false);
        }
        return switch (status) {
            case 404 -> Optional.empty();
            case 400, 413, 422 -> throw new InputException("", detail);
            case 401 ->
                throw new CommandException(base + " needs a valid token, in COUNTWISE_TOKEN. "
                        + detail.replace(" The command line takes one from COUNTWISE_TOKEN.", ""));
            case 429, 502, 503, 504 -> throw new IOException(detail);
            default -> throw new CommandException(base + " answered: " + detail);
        };
    }

    private static String detail(HttpURLConnection connection, int status) {
        try (InputStream body = connection.getErrorStream()) {
            return body == null
                    ? "HTTP status " + status
                    : Json.MAPPER.readTree(body).path("detail").asText("HTTP status " + status);
        } catch (IOException notJson) {
            return "HTTP status " + status;
        }
    }

    static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
