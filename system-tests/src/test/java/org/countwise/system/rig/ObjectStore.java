package org.countwise.system.rig;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.countwise.input.Tools;
import org.countwise.shared.text.Json;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/** A real S3 server on loopback: SeaweedFS, with one bucket and a static key. */
public final class ObjectStore extends Dependency {
    public static final String BUCKET = "trials";
    private static final String KEY = "only-for-this-test";

    private final ProcessBuilder command;
    private Process process;

    public ObjectStore(Path folder) throws Exception {
        Path identities = Files.write(
                Files.createDirectories(folder).resolve("s3.json"),
                Json.bytes(Map.of(
                        "identities",
                        List.of(Map.of(
                                "name", "test",
                                "credentials", List.of(Map.of("accessKey", KEY, "secretKey", KEY)),
                                "actions", List.of("Admin", "Read", "Write", "List"))))));
        command = new ProcessBuilder(
                Tools.require("weed"),
                "server",
                "-dir=.",
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=16",
                "-master.raftHashicorp",
                "-master.electionTimeout=1s",
                "-s3",
                "-s3.config=" + identities,
                "-s3.port=" + port,
                "-s3.port.iceberg=0");
        for (String name : List.of(
                "master.port",
                "master.port.grpc",
                "volume.port",
                "volume.port.grpc",
                "filer.port",
                "filer.port.grpc",
                "s3.port.grpc")) {
            command.command().add("-" + name + "=" + Ports.next());
        }
        command.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(Program.newLog("s3").toFile()));
        start();
    }

    /** What a fit service needs to read from it. With these, the SDK asks nothing of any other address. */
    public Map<String, String> environment() {
        return Map.of(
                "AWS_ENDPOINT_URL",
                "http://" + address(),
                "AWS_REGION",
                "us-east-1",
                "AWS_ACCESS_KEY_ID",
                KEY,
                "AWS_SECRET_ACCESS_KEY",
                KEY,
                "AWS_EC2_METADATA_DISABLED",
                "true");
    }

    public void put(String key, String text) {
        try (S3Client client = S3Client.builder()
                .endpointOverride(URI.create("http://" + address()))
                .forcePathStyle(true)
                .region(Region.US_EAST_1)
                .credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create(KEY, KEY)))
                .httpClientBuilder(UrlConnectionHttpClient.builder())
                .build()) {
            Api.await("the object store to take " + key, () -> {
                try {
                    if (client.listBuckets().buckets().isEmpty()) {
                        client.createBucket(request -> request.bucket(BUCKET));
                    }
                    return client.putObject(request -> request.bucket(BUCKET).key(key), RequestBody.fromString(text))
                            != null;
                } catch (SdkException starting) {
                    return false;
                }
            });
        }
    }

    @Override
    public void start() throws IOException {
        process = command.start();
    }

    @Override
    public void stop() {
        Exits.kill(process);
    }
}
