package org.countwise.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** A local OpenID Connect issuer: its discovery document, its key, tokens signed with it, and the code flow with PKCE. */
public final class Issuer implements AutoCloseable {
    public static final String CLIENT = "countwise-page";
    public static final String SECRET = "a-short-secret";

    private final Map<String, String> challenges = new ConcurrentHashMap<>();
    private volatile Map<String, Object> user = Map.of();
    private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
    private final HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.next()), 0);

    public Issuer() throws IOException, JoseException {
        key.setKeyId("key");
        server.createContext(
                "/",
                exchange -> reply(
                        exchange,
                        200,
                        "application/json",
                        Json.bytes(Map.of(
                                "issuer",
                                url(),
                                "jwks_uri",
                                url() + "/keys",
                                "authorization_endpoint",
                                url() + "/authorize",
                                "token_endpoint",
                                url() + "/token"))));
        server.createContext(
                "/keys",
                exchange -> reply(
                        exchange,
                        200,
                        "application/json",
                        new JsonWebKeySet(key).toJson().getBytes(UTF_8)));
        server.createContext("/authorize", this::authorize);
        server.createContext("/token", this::exchangeCode);
        server.start();
    }

    /** Whoever next signs in has these claims. */
    public void signInAs(Map<String, Object> claims) {
        user = claims;
    }

    private void authorize(HttpExchange exchange) throws IOException {
        Map<String, String> asked = fields(exchange.getRequestURI().getRawQuery());
        String code = UUID.randomUUID().toString();
        challenges.put(code, asked.get("code_challenge"));
        reply(
                exchange,
                200,
                "text/html",
                ("<link rel=icon href=data:,><a href='" + asked.get("redirect_uri") + "?code=" + code + "&state="
                                + asked.get("state") + "'>Sign in</a>")
                        .getBytes(UTF_8));
    }

    private void exchangeCode(HttpExchange exchange) throws IOException {
        Map<String, String> sent = fields(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        String challenge = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HexFormat.of()
                        .parseHex(Sha256.of(sent.get("code_verifier").getBytes(UTF_8))));
        String client = "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":" + SECRET).getBytes(UTF_8));
        boolean valid = challenge.equals(challenges.remove(sent.get("code")))
                && client.equals(exchange.getRequestHeaders().getFirst("Authorization"));
        Map<String, Object> claims = new HashMap<>(user);
        claims.put("aud", CLIENT);
        try {
            reply(
                    exchange,
                    valid ? 200 : 400,
                    "application/json",
                    Json.bytes(
                            valid
                                    ? Map.of(
                                            "id_token",
                                            token("", claims),
                                            "access_token",
                                            "opaque",
                                            "token_type",
                                            "Bearer")
                                    : Map.of("error", "invalid_grant")));
        } catch (JoseException e) {
            throw new IOException(e);
        }
    }

    private static Map<String, String> fields(String query) {
        return Arrays.stream(query.split("&"))
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(field -> field[0], field -> URLDecoder.decode(field[1], UTF_8)));
    }

    private static void reply(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().add("Content-Type", type);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** A valid token for the subject "pipeline", but for the claims in {@code changes}. */
    public String token(String role, Map<String, Object> changes) throws JoseException {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> claims = new HashMap<>(Map.of(
                "iss",
                url(),
                "aud",
                "countwise",
                "sub",
                "pipeline",
                "iat",
                now - 100,
                "exp",
                now + 3600,
                "groups",
                List.of(role)));
        claims.putAll(changes);
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayloadBytes(Json.bytes(claims));
        signature.setKey(key.getPrivateKey());
        signature.setKeyIdHeaderValue(key.getKeyId());
        signature.setAlgorithmHeaderValue("RS256");
        return signature.getCompactSerialization();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
