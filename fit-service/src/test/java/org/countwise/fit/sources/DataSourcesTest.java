package org.countwise.fit.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Sha256;
import org.countwise.support.Outage;
import org.countwise.support.http.JsonReplies;
import org.countwise.support.http.Requests;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;

/** The system tests read from a real S3 server. The one here gives the answers that a real one cannot be made to. */
class DataSourcesTest {
    private static final String TEXT = "id,count\n";
    private static final String DIGEST = Sha256.of(TEXT.getBytes(UTF_8));

    @TempDir
    Path folder;

    private final List<String> asked = new CopyOnWriteArrayList<>();
    private HttpServer store;
    private DataSources sources;

    @BeforeEach
    void start() throws IOException {
        for (String name : List.of("data/open.csv", "data/a/own.csv", "data-other/secret.csv")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), TEXT);
        }
        Map.of(
                        "out.csv",
                        "../data-other/secret.csv",
                        "up",
                        "..",
                        "into-a.csv",
                        "a/own.csv",
                        "in.csv",
                        "open.csv",
                        "loop",
                        "loop")
                .forEach((link, target) -> assertThatCode(
                                () -> Files.createSymbolicLink(folder.resolve("data/" + link), Path.of(target)))
                        .doesNotThrowAnyException());
        store = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        String url = "http://127.0.0.1:" + store.getAddress().getPort();
        store.createContext("/", exchange -> {
            String name = exchange.getRequestURI().getPath().replaceAll(".*/", "");
            asked.add(exchange.getRequestURI().getPath());
            exchange.getResponseHeaders().add("Location", url + "/trials/b/elsewhere");
            if (name.matches("\\d+")) {
                exchange.sendResponseHeaders(Integer.parseInt(name), -1);
            } else {
                exchange.sendResponseHeaders(200, TEXT.length() + (name.equals("cut") ? 5 : 0));
                exchange.getResponseBody().write(TEXT.getBytes(UTF_8));
                exchange.getResponseBody().flush();
            }
            exchange.close();
        });
        store.start();
        String root = folder.toUri().toString();
        sources = new DataSources(
                List.of(root + "data/", root + "data/a/=A", root + "unmounted/", "s3://trials/a/=A"),
                new S3Source(builder -> builder.endpointOverride(URI.create(url))
                        .forcePathStyle(true)
                        .region(Region.US_EAST_1)
                        .credentialsProvider(
                                StaticCredentialsProvider.create(AwsBasicCredentials.create("test", "test")))),
                folder.resolve("scratch"));
    }

    @AfterEach
    void stop() {
        store.stop(0);
    }

    private String outcome(String uri, String study, String digest) {
        try {
            Path file =
                    sources.fetch("data", uri.replace("FOLDER/", folder.toUri().toString()), digest, study);
            assertThat(file).hasContent(TEXT);
            assertThat(file.toFile().delete()).isTrue();
            return "fetched";
        } catch (InputException refusal) {
            assertThat(refusal.shareable()).isTrue();
            return refusal.getMessage();
        } catch (Outage outage) {
            return "waits";
        } finally {
            assertThat(folder.resolve("scratch").toFile().list()).isNullOrEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FOLDER/data/open.csv                      |   | fetched
            FOLDER/data/in.csv                        | B | fetched
            FOLDER/data/a/../open.csv                 | B | fetched
            FOLDER/data/a/own.csv                     | A | fetched
            FOLDER/data/a/own.csv                     | B | is not under a prefix
            FOLDER/data/a/own.csv                     |   | allows without a study
            FOLDER/data/into-a.csv                    | B | is not under a prefix
            FOLDER/data-other/secret.csv              | A | is not under a prefix
            FOLDER/data-other/absent.csv              | A | is not under a prefix
            FOLDER/data/../data-other/secret.csv      | A | is not under a prefix
            FOLDER/data/%2e%2e/data-other/secret.csv  | A | is not under a prefix
            FOLDER/data/out.csv                       | A | is not under a prefix
            FOLDER/data/up/data-other/secret.csv      | A | is not under a prefix
            FOLDER/data/absent.csv                    | A | does not exist
            FOLDER/data/loop                          | A | does not exist
            FOLDER/data/a                             | A | is not a file
            FOLDER/data/open.csv/x                    | A | does not exist
            FOLDER/unmounted/x.csv                    | A | waits
            file:data/open.csv                        | A | not a well-formed address
            https://trials/a/x                        | A | must start with s3:// or file:
            s3://trials/a/x                           | A | fetched
            s3://trials/a/x                           | B | is not under a prefix
            s3://trials/ab/x                          | A | is not under a prefix
            s3://trials/a/../b/x                      | A | is not under a prefix
            s3://trials/a/%2e%2e/b/x                  | A | not a well-formed address
            s3://trials/../trials/a/x                 | A | not a well-formed address
            s3://trials/a/404                         | A | does not exist
            s3://trials/a/403                         | A | the store answered 403
            s3://trials/a/307                         | A | which is never followed
            s3://trials/a/500                         | A | waits
            s3://trials/a/cut                         | A | waits
            """)
    void onlyWhatLiesUnderAStudysPrefixesIsRead(String uri, String study, String expected) {
        assertThat(outcome(uri, study, DIGEST)).contains(expected);
        assertThat(asked).allMatch(path -> path.startsWith("/trials/a/") && !path.contains(".."));
    }

    @Test
    void theDigestAndTheLimitAreChecked() {
        assertThat(outcome("s3://trials/a/x", "A", "0".repeat(64)))
                .contains("does not have the sha256")
                .doesNotContain(DIGEST);
        assertThat(Requests.callWithLimit(
                                Limit.DATA_BYTES,
                                3,
                                () -> JsonReplies.json(200, outcome("s3://trials/a/x", "A", DIGEST)))
                        .text())
                .contains("COUNTWISE_LIMITS_DATA_BYTES");
    }

    @Test
    void itIsOffUntilItIsSetAndAPrefixMustEndInASlash() {
        sources = new DataSources(List.of(), new FileSource(), folder);
        assertThat(outcome("FOLDER/data/open.csv", "A", DIGEST))
                .contains("are off until the operator sets COUNTWISE_DATA_SOURCES");
        assertThatThrownBy(() -> new DataSources(List.of("file:///data=A"), new FileSource(), folder))
                .hasMessageContaining("must end in a slash");
    }
}
