package org.countwise.fit.sources;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Sha256;
import org.countwise.support.AnalysisIds;
import org.countwise.support.Disk;
import org.countwise.support.Lifecycle;
import org.countwise.support.Outage;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Fetches data by reference. An address must lie under one of the operator's prefixes, both as it is written and where it really leads. The
 * longest prefix that it lies under says which studies may read it.
 */
@Singleton
public class DataSources {
    private static final String SETTING = "COUNTWISE_DATA_SOURCES";

    /** {@code study} is null when any study may read under it. */
    private record Prefix(String address, @Nullable String study) {}

    private final Map<String, Source> sources;
    private final List<Prefix> prefixes;
    private final Path scratch;

    @Inject
    public DataSources(
            @ConfigProperty(name = "countwise.data.sources") Optional<List<String>> allowed,
            @ConfigProperty(name = "aws.endpoint.url") Optional<String> endpoint,
            @ConfigProperty(name = "aws.region", defaultValue = "us-east-1") String region,
            @ConfigProperty(name = "quarkus.http.body.uploads-directory") String scratch) {
        this(allowed.orElse(List.of()), S3Source.at(endpoint, region), Path.of(scratch));
    }

    DataSources(List<String> allowed, Source s3, Path scratch) {
        sources = Map.of("file", new FileSource(), "s3", s3);
        prefixes = allowed.stream().map(String::strip).map(this::prefix).toList();
        this.scratch = scratch;
    }

    /** Makes a mistake in the setting stop the service as it starts. */
    void check(@Observes @Priority(Lifecycle.CHECK_ACCESS) StartupEvent event) {}

    private Prefix prefix(String entry) {
        int mark = entry.lastIndexOf("/=");
        String uri = mark < 0 ? entry : entry.substring(0, mark + 1);
        String study = mark < 0 ? null : entry.substring(mark + 2);
        return source(uri)
                .flatMap(source -> source.address(uri))
                .filter(address -> uri.endsWith("/") && (study == null || AnalysisIds.valid(study)))
                .map(address -> new Prefix(address, study))
                .orElseThrow(
                        () -> new IllegalStateException(
                                SETTING + " has " + Labels.quote(entry)
                                        + ". Each prefix must end in a slash, as in file:///data/ or, for one study, s3://trials/abc/=ABC301."));
    }

    private Optional<Source> source(String uri) {
        return Optional.ofNullable(sources.get(uri.substring(0, Math.max(0, uri.indexOf(':')))));
    }

    /** Copies the data to a temporary file, which the caller must delete. It throws {@link Outage} when they may be had later. */
    public Path fetch(String field, String uri, String sha256, @Nullable String study) {
        Function<String, InputException> refusal = cause -> new InputException(
                        field + ".uri", "The request's " + field + ", " + Labels.quote(uri) + ", " + cause + ".")
                .asShareable();
        if (prefixes.isEmpty()) {
            throw refusal.apply("cannot be read: data by reference are off until the operator sets " + SETTING);
        }
        Source source = source(uri).orElseThrow(() -> refusal.apply("must start with s3:// or file:"));
        String address = source.address(uri).orElseThrow(() -> refusal.apply("is not a well-formed address of a file"));
        Supplier<InputException> outside = () -> refusal.apply("is not under a prefix that " + SETTING + " allows"
                + (study == null ? " without a study" : " for the study " + study));
        try {
            if (!allows(prefixes, address, study)) {
                throw outside.get();
            }
            List<Prefix> real = resolved(source, address);
            String target = source.resolved(address);
            if (!allows(real, target, study)) {
                throw outside.get();
            }
            return copy(source, target, sha256, field, refusal);
        } catch (NoSuchFileException e) {
            throw refusal.apply("does not exist, or is not a file");
        } catch (AccessDeniedException e) {
            throw refusal.apply(
                    "may not be read by the fit service" + (e.getReason() == null ? "" : ": " + e.getReason()));
        } catch (IOException e) {
            throw new Outage(
                    "data source",
                    Disk.isFull(e)
                            ? "the disk for uploads is full"
                            : source instanceof FileSource
                                    ? e.getClass().getSimpleName()
                                    : String.valueOf(e.getMessage()),
                    e);
        }
    }

    /** Returns where the prefixes of an address's kind really lead. If one that holds the address is missing, its volume is taken to be away. */
    private List<Prefix> resolved(Source source, String address) throws IOException {
        List<Prefix> real = new ArrayList<>();
        for (Prefix prefix : prefixes) {
            try {
                if (source(prefix.address).equals(Optional.of(source))) {
                    real.add(new Prefix(source.resolved(prefix.address), prefix.study));
                }
            } catch (NoSuchFileException | AccessDeniedException e) {
                if (address.startsWith(prefix.address)) {
                    throw new Outage(
                            "data source", "the folder " + prefix.address + " is missing, or may not be read", e);
                }
            }
        }
        return real;
    }

    private static boolean allows(List<Prefix> prefixes, String address, @Nullable String study) {
        List<Prefix> above = prefixes.stream()
                .filter(prefix -> address.startsWith(prefix.address))
                .toList();
        int longest =
                above.stream().mapToInt(prefix -> prefix.address.length()).max().orElse(0);
        return above.stream()
                .anyMatch(prefix ->
                        prefix.address.length() == longest && (prefix.study == null || prefix.study.equals(study)));
    }

    private Path copy(
            Source source, String address, String sha256, String field, Function<String, InputException> refusal)
            throws IOException {
        boolean kept = false;
        Path file = Files.createTempFile(Files.createDirectories(scratch), "reference-", ".data");
        try (InputStream in = source.open(address);
                OutputStream out = Files.newOutputStream(file)) {
            String digest = Sha256.of(digesting -> transfer(in, digesting, field), out);
            if (!digest.equalsIgnoreCase(sha256)) {
                throw refusal.apply(
                        "does not have the sha256 that the request gives. It has been changed, or is another file");
            }
            kept = true;
            return file;
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } finally {
            if (!kept) {
                Files.deleteIfExists(file);
            }
        }
    }

    private static void transfer(InputStream in, OutputStream out, String field) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        for (int read = 0; read >= 0; read = in.read(buffer, 0, buffer.length)) {
            size += read;
            if (size > Limit.DATA_BYTES.value()) {
                throw Limit.DATA_BYTES
                        .exceeded(field + ".uri", "The request's " + field + " has")
                        .asShareable();
            }
            out.write(buffer, 0, read);
        }
    }
}
