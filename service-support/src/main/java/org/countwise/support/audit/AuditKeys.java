package org.countwise.support.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs the trail's digests, so that somebody who can write to the database cannot forge them. The first key signs, and any key is accepted. */
record AuditKeys(List<String> keys) {
    private static final int SHORTEST = 32;

    AuditKeys {
        if (keys.stream().anyMatch(key -> key.length() < SHORTEST)) {
            throw new IllegalStateException("Each of COUNTWISE_AUDIT_KEYS needs at least " + SHORTEST
                    + " characters. Make one with: openssl rand -hex 32");
        }
    }

    Optional<String> sign(String text) {
        return keys.stream().findFirst().map(key -> hmac(key, text));
    }

    /** True when one of the keys made the signature. With no key, nothing can be checked, and any signature passes. */
    boolean accepts(String text, String signature) {
        return keys.isEmpty()
                || keys.stream()
                        .anyMatch(key ->
                                MessageDigest.isEqual(hmac(key, text).getBytes(UTF_8), signature.getBytes(UTF_8)));
    }

    private static String hmac(String key, String text) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has HMAC-SHA256", e);
        }
    }
}
