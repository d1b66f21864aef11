package org.countwise.shared.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.shared.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the audit trail. It never changes, and holds no participant data.
 *
 * @param analysisId empty when the request was about no stored analysis
 * @param at when it happened, as ISO 8601 text in UTC
 * @param verified false when nothing vouches for the actor's name
 * @param subject what was acted on, such as a file's name
 * @param source the service that wrote it. Each service's entries on one analysis form a chain.
 * @param previous the digest of the entry before it in that chain; null for the first
 * @param digest the SHA-256 of all the fields before it; see {@link #trueDigest}
 * @param signature the HMAC of the digest, when the services have a key
 */
public record AuditEntry(
        String analysisId,
        int revision,
        String at,
        String actor,
        boolean verified,
        String action,
        @Nullable String subject,
        @Nullable String study,
        String source,
        @Nullable String previous,
        String digest,
        @Nullable String signature)
        implements Event {

    /** The digest of the fields in order, each as a line of UTF-8 text, with an empty line for one that is absent. */
    public String trueDigest() {
        return Sha256.of(Stream.of(analysisId, revision, at, actor, verified, action, subject, study, source, previous)
                .map(field -> Objects.toString(field, "") + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8));
    }

    /** Returns the entry with its digest, and with the signature that {@code sign} gives for that. */
    public AuditEntry sealed(Function<String, Optional<String>> sign) {
        String own = trueDigest();
        return new AuditEntry(
                analysisId,
                revision,
                at,
                actor,
                verified,
                action,
                subject,
                study,
                source,
                previous,
                own,
                sign.apply(own).orElse(null));
    }

    @Override
    public String part() {
        return digest;
    }
}
