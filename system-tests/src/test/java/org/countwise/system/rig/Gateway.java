package org.countwise.system.rig;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** One address for a cluster, as its gateway gives. It sends each request to the next replica of its service, and answers 502 when that is down. */
public final class Gateway implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.next()), 0);
    private final AtomicInteger requests = new AtomicInteger();

    public Gateway(Cluster cluster) throws IOException {
        server.createContext("/", exchange -> {
            List<Program> replicas =
                    Api.isForTheFitService(exchange.getRequestURI().getPath()) ? cluster.fit : cluster.pooling;
            try (exchange) {
                forward(exchange, replicas.get(requests.getAndIncrement() % replicas.size()));
            }
        });
        server.start();
    }

    private static void forward(HttpExchange exchange, Program replica) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(replica.url() + exchange.getRequestURI()))
                .method(
                        exchange.getRequestMethod(),
                        HttpRequest.BodyPublishers.ofByteArray(
                                exchange.getRequestBody().readAllBytes()));
        Stream.of("Content-Type", "Idempotency-Key")
                .filter(exchange.getRequestHeaders()::containsKey)
                .forEach(name ->
                        request.header(name, exchange.getRequestHeaders().getFirst(name)));
        HttpResponse<byte[]> reply = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .exceptionally(down -> null)
                .join();
        exchange.sendResponseHeaders(reply == null ? 502 : reply.statusCode(), 0);
        exchange.getResponseBody().write(reply == null ? new byte[0] : reply.body());
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
