package org.countwise.fit.sources;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Reads {@code s3://bucket/key}. A key is taken as it is written, and a redirect is never followed. */
final class S3Source implements Source {
    private static final Pattern FORM =
            Pattern.compile("s3://([A-Za-z0-9][A-Za-z0-9._-]{1,62})/([^\\p{Cntrl}\\\\]{0,1024})");

    /** Some servers decode a key once more, which would turn these into dots and slashes. */
    private static final Pattern ENCODED_PATH = Pattern.compile("(?i)%(2e|2f|5c|25)");

    private static final Set<String> PASSING = Set.of(
            "ExpiredToken", "RequestTimeTooSkewed", "RequestTimeout", "InvalidAccessKeyId", "SignatureDoesNotMatch");

    private final Supplier<S3ClientBuilder> builder;
    private @Nullable S3Client client;

    /** {@code configure} gives the endpoint, the region and anything else that differs from the SDK's defaults. */
    S3Source(UnaryOperator<S3ClientBuilder> configure) {
        builder = () -> configure.apply(S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder()
                        .connectionTimeout(Duration.ofSeconds(5))
                        .socketTimeout(Duration.ofSeconds(30))));
    }

    /** The credentials come from wherever the AWS SDK finds them. */
    static S3Source at(Optional<String> endpoint, String region) {
        return new S3Source(builder -> {
            endpoint.ifPresent(url -> builder.endpointOverride(URI.create(url)).forcePathStyle(true));
            return builder.region(Region.of(region));
        });
    }

    @Override
    public Optional<String> address(String uri) {
        Matcher parts = FORM.matcher(uri);
        if (!parts.matches() || ENCODED_PATH.matcher(uri).find()) {
            return Optional.empty();
        }
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : parts.group(2).split("/", -1)) {
            if (segment.equals("..")) {
                if (segments.pollLast() == null) {
                    return Optional.empty();
                }
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment);
            }
        }
        segments.addFirst("s3://" + parts.group(1));
        return Optional.of(String.join("/", segments) + (uri.endsWith("/") ? "/" : ""));
    }

    @Override
    public InputStream open(String address) throws IOException {
        Matcher parts = FORM.matcher(address);
        if (!parts.matches() || address.endsWith("/")) {
            throw new NoSuchFileException(address);
        }
        try {
            return whole(
                    client().getObject(request -> request.bucket(parts.group(1)).key(parts.group(2))));
        } catch (S3Exception e) {
            String code = e.awsErrorDetails() == null
                    ? ""
                    : String.valueOf(e.awsErrorDetails().errorCode());
            if (e.statusCode() >= 500 || e.isThrottlingException() || e.statusCode() == 408 || PASSING.contains(code)) {
                throw new IOException("status " + e.statusCode() + (PASSING.contains(code) ? ", " + code : ""), e);
            }
            throw e.statusCode() == 404
                    ? new NoSuchFileException(address)
                    : new AccessDeniedException(
                            address,
                            null,
                            e.statusCode() / 100 == 3
                                    ? "the store redirects to another place, which is never followed"
                                    : "the store answered " + e.statusCode());
        } catch (SdkException e) {
            throw new IOException("no answer, or no credentials", e);
        }
    }

    /** A download that breaks off is an outage, and not a file with another digest. One that is given up is not read to its end. */
    private static InputStream whole(ResponseInputStream<GetObjectResponse> body) {
        long length = Objects.requireNonNullElse(body.response().contentLength(), 0L);
        return new FilterInputStream(body) {
            private long seen;

            @Override
            public int read(byte[] buffer, int offset, int most) throws IOException {
                try {
                    int read = super.read(buffer, offset, most);
                    seen += Math.max(0, read);
                    if (read < 0 && seen < length) {
                        throw new IOException("the download broke off");
                    }
                    return read;
                } catch (SdkException | IllegalStateException e) {
                    throw new IOException("the download broke off", e);
                }
            }

            @Override
            public void close() throws IOException {
                if (seen < length) {
                    body.abort();
                } else {
                    super.close();
                }
            }
        };
    }

    private synchronized S3Client client() {
        if (client == null) {
            client = builder.get().build();
        }
        return client;
    }
}
