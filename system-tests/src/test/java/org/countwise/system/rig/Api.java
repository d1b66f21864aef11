package org.countwise.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;

/** A client of the HTTP routes, which holds every reply of theirs to the OpenAPI document. */
public record Api(String fits, String results, String token) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static void await(String what, Callable<Boolean> condition) {
        Awaitility.await(what)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(40))
                .atMost(Duration.ofMinutes(Long.getLong("patience", 3)))
                .until(condition);
    }

    static boolean isForTheFitService(String path) {
        return path.matches("/v1/(fits|checks|simulations|audit).*");
    }

    public static JsonNode json(HttpResponse<String> reply) {
        return Json.read(reply.body().getBytes(UTF_8), JsonNode.class);
    }

    /** {@code headers} are names and values in turn. */
    public HttpResponse<String> send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create((isForTheFitService(path) ? fits : results) + path))
                .timeout(Duration.ofMinutes(5))
                .method(
                        method,
                        body == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            HttpResponse<String> reply = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
            Schemas.checkReply(reply);
            return reply;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The sum of a metric's series whose labels hold some text; NaN when there are none. */
    public double metric(String name, String labels) {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("countwise_" + name + "{") && line.contains(labels))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    public HttpResponse<String> get(String path) {
        return send("GET", path, null);
    }

    public HttpResponse<String> upload(String path, Map<String, String> parts, String... headers) {
        String body = parts.entrySet().stream()
                .map(part -> "--BOUNDARY\r\nContent-Disposition: form-data; name=\"" + part.getKey() + "\"; filename=\""
                        + part.getKey() + "\"\r\n\r\n" + part.getValue() + "\r\n")
                .collect(Collectors.joining("", "", "--BOUNDARY--\r\n"));
        return send(
                "POST",
                path,
                body,
                Stream.concat(
                                Stream.of("Content-Type", "multipart/form-data; boundary=BOUNDARY"),
                                Arrays.stream(headers))
                        .toArray(String[]::new));
    }

    public HttpResponse<String> offer(Analysis analysis, String... headers) {
        return upload("/v1/fits", Map.of("plan", analysis.plan(), "data", analysis.data()), headers);
    }

    /** Returns the accepted analysis's id. */
    public String submit(Analysis analysis, String... headers) {
        HttpResponse<String> reply = offer(analysis, headers);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(202);
        return json(reply).get("id").asText();
    }

    public HttpResponse<String> addRules(String id, String json) {
        return send("POST", "/v1/fits/" + id + "/rules", json.replace('\'', '"'), "Content-Type", "application/json");
    }

    /** The result as it stands; empty while the pooler does not know it, or cannot say. */
    public JsonNode result(String id) {
        HttpResponse<String> reply = get("/v1/results/" + id);
        assertThat(reply.statusCode()).as(reply.body()).isIn(200, 404, 503);
        return reply.statusCode() == 200 ? json(reply) : Json.MAPPER.createObjectNode();
    }

    /** Waits until a revision is no longer under way, and expects it to be in {@code state}. */
    public JsonNode awaitState(String id, int revision, String state) {
        AtomicReference<JsonNode> result = new AtomicReference<>();
        await(id + " to end revision " + revision, () -> {
            result.set(result(id));
            return result.get().path("revision").asInt() >= revision
                    && !result.get().path("state").asText().matches("queued|running");
        });
        assertThat(result.get().path("state").asText())
                .as(result.get().path("cause").asText())
                .isEqualTo(state);
        return result.get();
    }

    /** The SHA-256 of each CSV file of a finished analysis. */
    public Map<String, String> digests(String id, int revision) {
        return awaitState(id, revision, "done")
                .get("files")
                .valueStream()
                .map(JsonNode::asText)
                .filter(name -> name.endsWith(".csv"))
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Sha256.of(get("/v1/results/" + id + "/files/" + name)
                                .body()
                                .getBytes(UTF_8))));
    }

    /** Returns the accepted simulation study's id. */
    public String simulate(Simulated study) {
        HttpResponse<String> reply = upload("/v1/simulations", Map.of("plan", study.study()));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(202);
        return json(reply).get("id").asText();
    }

    /** Waits for a simulation study, and returns the SHA-256 of each file but for the manifest. */
    public Map<String, String> simulated(String id) {
        String path = "/v1/simulations/" + id;
        await(id + " to end", () -> json(get(path)).path("state").asText().matches("done|failed"));
        JsonNode view = json(get(path));
        assertThat(view.path("state").asText()).as(view.toString()).isEqualTo("done");
        return view.get("files")
                .valueStream()
                .map(JsonNode::asText)
                .filter(name -> !name.equals("manifest.json"))
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Sha256.of(get(path + "/files/" + name).body().getBytes(UTF_8))));
    }
}
