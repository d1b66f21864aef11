package org.countwise.support.http;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One request in memory, and what a filter has done with it. */
final class Exchange {
    final Map<String, String> replyHeaders = new HashMap<>();

    /** True once the request has been passed on to its route. */
    boolean passed;

    /** The status of a refusal, or 0. */
    int status;

    String body = "";
    final RoutingContext context;

    /** {@code line} is a method and a path, and each header is a name, a colon, a space and a value. */
    Exchange(String line, String... headerLines) {
        Map<String, String> headers = new HashMap<>(Map.of("Host", "localhost:8080"));
        Arrays.stream(headerLines)
                .map(header -> header.split(": ", 2))
                .forEach(parts -> headers.put(parts[0], parts[1]));
        HttpServerRequest request = new Stub<>(HttpServerRequest.class)
                .on("method", none -> HttpMethod.valueOf(line.split(" ", 2)[0]))
                .on("authority", none -> HostAndPort.parseAuthority(headers.get("Host"), -1))
                .on("getHeader", name -> headers.get(name[0].toString()))
                .on(
                        "cookies",
                        none -> Stream.ofNullable(headers.get("Cookie"))
                                .flatMap(cookies -> Arrays.stream(cookies.split("; ", -1)))
                                .map(cookie -> cookie.split("=", 2))
                                .map(parts -> Cookie.cookie(parts[0], parts[1]))
                                .collect(Collectors.toSet()))
                .chaining("resume", none -> {})
                .get();
        HttpServerResponse response = new Stub<>(HttpServerResponse.class)
                .chaining("putHeader", header -> replyHeaders.put(header[0].toString(), header[1].toString()))
                .chaining("setStatusCode", code -> status = (Integer) code[0])
                .on("end", content -> {
                    body = content[0].toString();
                    return null;
                })
                .get();
        Map<Object, Object> values = new HashMap<>();
        context = new Stub<>(RoutingContext.class)
                .on("request", none -> request)
                .on("response", none -> response)
                .on("normalizedPath", none -> line.split(" ", 2)[1])
                .on("get", key -> values.get(key[0]))
                .chaining("put", entry -> values.put(entry[0], entry[1]))
                .chaining("next", none -> passed = true)
                .get();
    }
}
