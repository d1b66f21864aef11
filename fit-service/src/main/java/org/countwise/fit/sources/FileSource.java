package org.countwise.fit.sources;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/** Reads {@code file:} URIs, from a volume that every fit replica has mounted. */
final class FileSource implements Source {

    @Override
    public Optional<String> address(String uri) {
        try {
            return Optional.of(text(Path.of(new URI(uri.replace(" ", "%20"))).normalize(), uri.endsWith("/")));
        } catch (URISyntaxException | IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    @Override
    public String resolved(String address) throws IOException {
        Path path = Path.of(URI.create(address));
        try {
            return text(path.toRealPath(), address.endsWith("/"));
        } catch (FileSystemException e) {
            // A loop of links, or a file in place of a folder, is no outage.
            throw e instanceof AccessDeniedException
                            || String.valueOf(e.getReason()).matches("(?i).*(input/output|stale|transport|host).*")
                    ? e
                    : new NoSuchFileException(address);
        }
    }

    private static String text(Path path, boolean folder) {
        return path.toUri().toString().replaceFirst("/$", "") + (folder ? "/" : "");
    }

    @Override
    public InputStream open(String address) throws IOException {
        Path path = Path.of(URI.create(address));
        // Opening a pipe would wait for ever.
        if (!Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .isRegularFile()) {
            throw new NoSuchFileException(address);
        }
        return Files.newInputStream(path, LinkOption.NOFOLLOW_LINKS);
    }
}
