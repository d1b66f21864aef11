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
import java.util.stream.Stream;
import org.countwise.input.table.DataFile;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Labels;
import org.countwise.shared.work.CommandException;
import org.countwise.support.AnalysisIds;
import org.jspecify.annotations.Nullable;

/** HTTP requests to a deployment. One that meets an outage is repeated, which every route allows. */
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

    private final String base;
    private final @Nullable String token;
    private volatile boolean reached;

    public ServerClient(String url, @Nullable String token) {
        if (!url.matches("https?://[^\\s/?#@]+(/[^\\s?#]*)?")) {
            throw new InputException(
                    "",
                    "--server takes \"embedded\" or a URL such as https://countwise.example.org, not "
                            + Labels.quote(url) + ".");
        }
        if (token != null && !token.strip().matches("\\p{Graph}*")) {
            throw new InputException("", "COUNTWISE_TOKEN holds spaces or characters that cannot be in a token.");
        }
        base = url.replaceAll("/+$", "");
        this.token = token == null || token.isBlank() ? null : token.strip();
    }

    /** Submits a trial under a new Idempotency-Key, and returns the analysis's id. */
    public String submit(byte[] plan, DataFile data, @Nullable DataFile participants) {
        String boundary = UUID.randomUUID().toString();
        Map<String, DataFile> parts = new LinkedHashMap<>();
        parts.put("plan", DataFile.of("plan", plan));
        parts.put("data", data);
        Stream.ofNullable(participants).forEach(file -> parts.put("participants", file));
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
        return call("/v1/fits", upload, Json.MAPPER::readTree)
                .map(reply -> reply.path("id").asText())
                .filter(AnalysisIds::valid)
                .orElseThrow(() ->
                        new CommandException(base + " does not answer as Countwise does at /v1/fits. Check the URL."));
    }

    /** Empty when the server answers 404. */
    public <T> Optional<T> get(String path, BodyReader<T> reader) {
        return call(path, connection -> {}, reader);
    }

    private <T> Optional<T> call(String path, Request request, BodyReader<T> reader) {
        for (long waited = 0; ; waited += 500) {
            try {
                return attempt(path, request, reader);
            } catch (IOException e) {
                if (waited >= (reached ? PATIENCE : FIRST_PATIENCE).toMillis()) {
                    throw new CommandException("Cannot use " + base + path + ": "
                            + (e instanceof UnknownHostException ? "the host is unknown" : FileErrors.reason(e)) + ".");
                }
                pause(500);
            }
        }
    }

    private <T> Optional<T> attempt(String path, Request request, BodyReader<T> reader) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(base + path).toURL().openConnection();
        // A redirect could carry the token and the trial to another host.
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(10_000);
        connection.setReadTimeout((int) Duration.ofMinutes(30).toMillis());
        connection.setRequestProperty("Accept", "*/*");
        if (token != null) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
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
        return switch (status) {
            case 404 -> Optional.empty();
            case 400, 413, 422 -> throw new InputException("", detail);
            case 401 -> throw new CommandException(base + " needs a valid token. Put it in COUNTWISE_TOKEN.");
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
