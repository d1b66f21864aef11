package org.countwise.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.text.Json;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** A local OpenID Connect issuer: its discovery document, its key, and tokens signed with it. */
public final class Issuer implements AutoCloseable {
    private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
    private final HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.next()), 0);

    public Issuer() throws IOException, JoseException {
        key.setKeyId("key");
        server.createContext("/", exchange -> {
            byte[] body = exchange.getRequestURI().getPath().equals("/keys")
                    ? new JsonWebKeySet(key).toJson().getBytes(UTF_8)
                    : Json.bytes(Map.of("issuer", url(), "jwks_uri", url() + "/keys"));
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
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
