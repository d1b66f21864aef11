package org.countwise.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.text.Json;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Ports;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The image, the Compose file and its gateway, as far as they can be run without Docker. */
@Tag("slow")
class ContainersIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

    private static final Path DEPLOY = Reference.ROOT.resolve("deploy");

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void stop() {
        processes.forEach(process -> Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList()
                .forEach(ProcessHandle::destroyForcibly));
    }

    private ProcessBuilder buildah(String arguments) {
        return new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Tools.require("buildah"),
                                        "--root=" + folder.resolve("store"),
                                        "--runroot=" + folder.resolve("run"),
                                        "--storage-driver=vfs"),
                                Arrays.stream(arguments.split(" ")))
                        .toList())
                .directory(folder.toFile());
    }

    private void start(ProcessBuilder command) throws IOException {
        processes.add(command.redirectErrorStream(true)
                .redirectOutput(Program.newLog("container").toFile())
                .start());
    }

    private static String body(String url) {
        try (InputStream in = URI.create(url).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException notYet) {
            return "";
        }
    }

    /** The base image is a stand-in: this machine's Java, and the libraries that it and the compressors link to. */
    @Test
    void aServiceStartsFromTheImageThoughItWasBuiltUnderAStrictUmask() throws Exception {
        Tools.require("buildah");
        Tools.assume(System.getProperty("user.name").equals("root"), "the rights of root, for buildah");
        Tools.run(new ProcessBuilder(
                        "sh",
                        "-ec",
                        """
                mkdir -p base/opt/java base/tmp base/etc && chmod 1777 base/tmp
                cp -rL "$0/bin" "$0/conf" "$0/lib" base/opt/java 2>/dev/null || [ -x base/opt/java/bin/java ]
                ldd "$0/bin/java" "$0"/lib/server/libjvm.so "$0"/lib/libzip.so | grep -oE '/(usr/)?lib(64)?/[^ :]*' | grep -v jvm | sort -u | xargs cp -L --parents -t base
                libraries=$(dirname "$(ldd "$0/bin/java" | grep -o '/[^ ]*/libc.so.6')")
                cp -L "$libraries/libpthread.so.0" "$libraries/libdl.so.2" "$libraries/librt.so.1" "base$libraries"
                chmod -R a+rX base
                cp -r "$1" context && chmod -R go-rwx context
                """,
                        System.getProperty("java.home"),
                        Reference.ROOT
                                .resolve("impute-service/target/quarkus-app")
                                .toString())
                .directory(folder.toFile()));
        for (String step : List.of(
                "from --name base scratch",
                "copy base base /",
                "config --env PATH=/opt/java/bin --env LD_LIBRARY_PATH=/opt/java/lib base",
                "commit --rm base stand-in",
                "build --isolation chroot --pull-never --build-arg BASE=localhost/stand-in -t service -f "
                        + DEPLOY.resolve("Dockerfile") + " context",
                "from --pull-never --name service localhost/service")) {
            Tools.run(buildah(step));
        }
        JsonNode image = Json.MAPPER
                .readTree(Tools.run(buildah("inspect --type image service")))
                .at("/OCIv1/config");
        assertThat(image.get("User").asText()).isEqualTo("10001");
        Bus bus = SHARED.newBus();
        int port = Ports.next();
        start(buildah("run --isolation chroot --env QUARKUS_HTTP_HOST=127.0.0.1 --env QUARKUS_HTTP_PORT=" + port
                + bus.settings().entrySet().stream()
                        .map(setting -> " --env " + setting.getKey() + "=" + setting.getValue())
                        .collect(Collectors.joining())
                + " service -- "
                + image.get("Entrypoint").valueStream().map(JsonNode::asText).collect(Collectors.joining(" "))));
        Api.await("the service to reach the broker", () -> {
            assertThat(processes.get(0).isAlive()).isTrue();
            String url = "http://127.0.0.1:" + port;
            return !body(url + "/q/health/live").isEmpty()
                    && new Api(url, url, null).metric("broker_up", "impute-service") == 1;
        });
        // To answer this, it must load the compressor's native library.

        bus.write(List.of(new Bus.Entry("countwise.posterior-draws", "a/1", Map.of(), "{")));
        Api.await(
                "its dead letter",
                () -> !bus.read("a", List.of("countwise.dead-letters")).isEmpty());
    }

    @Test
    void theComposeFileIsValid() throws Exception {
        ProcessBuilder config = new ProcessBuilder(
                Tools.require("docker-compose"),
                "-f",
                DEPLOY.resolve("compose.yaml").toString(),
                "config",
                "--services");
        config.environment().putAll(Map.of("COUNTWISE_TOKEN", "any", "DATABASE_PASSWORD", "any"));
        assertThat(Tools.run(config).lines())
                .containsExactlyInAnyOrder("fit", "impute", "pooling", "gateway", "kafka", "postgres");
    }

    /** The gateway's own file, with the ports changed and a name server of the test's. */
    @Test
    void theGatewayFindsAServiceThatHasMoved() throws Exception {
        int gateway = Ports.next();
        int upstream = Ports.next();
        AtomicInteger host = new AtomicInteger(2);
        List<HttpServer> services = new ArrayList<>();
        try (DatagramSocket names = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int last : List.of(2, 3)) {
                HttpServer service = HttpServer.create(new InetSocketAddress("127.0.0." + last, upstream), 0);
                service.createContext("/", exchange -> {
                    exchange.sendResponseHeaders(200, 0);
                    exchange.getResponseBody()
                            .write((last + exchange.getRequestURI().toString()).getBytes(UTF_8));
                    exchange.close();
                });
                service.start();
                services.add(service);
            }
            new Thread(() -> answerEveryName(names, host)).start();
            Files.writeString(
                    folder.resolve("nginx.conf"),
                    "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; "
                            + Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                                    .map(kind -> kind + "_temp_path temp; ")
                                    .collect(Collectors.joining())
                            + Files.readString(DEPLOY.resolve("gateway.conf"))
                                    .replace("listen 8080", "listen 127.0.0.1:" + gateway)
                                    .replace(":8080", ":" + upstream)
                                    .replace("127.0.0.11", "127.0.0.1:" + names.getLocalPort())
                            + "}");
            start(new ProcessBuilder(
                    Tools.require("nginx", "/usr/sbin"), "-p", folder.toString(), "-c", "nginx.conf", "-e", "stderr"));
            String url = "http://127.0.0.1:" + gateway + "/v1/fits?limit=1";
            Api.await("the gateway", () -> body(url).equals("2/v1/fits?limit=1"));
            host.set(3);
            Api.await("the new address", () -> body(url).equals("3/v1/fits?limit=1"));
        } finally {
            services.forEach(service -> service.stop(0));
        }
    }

    private static void answerEveryName(DatagramSocket socket, AtomicInteger host) {
        try {
            while (true) {
                DatagramPacket query = new DatagramPacket(new byte[512], 512);
                socket.receive(query);
                // The question, marked as answered, and one address that refers back to its name (RFC 1035).
                ByteBuffer reply = ByteBuffer.allocate(query.getLength() + 16)
                        .put(query.getData(), 0, query.getLength())
                        .putShort(2, (short) 0x8180)
                        .putShort(6, (short) 1)
                        .put(HexFormat.of().parseHex("c00c000100010000025800047f0000"))
                        .put((byte) host.get());
                socket.send(new DatagramPacket(reply.array(), reply.capacity(), query.getSocketAddress()));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }
}
