package org.countwise.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;

/** A product process on loopback, with its output in {@code target/logs}. It can be killed and started again. */
public final class Program implements AutoCloseable {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    public static final String COMMAND =
            Reference.ROOT.resolve("cli/target/countwise-runner.jar").toString();

    public final int port;
    private final ProcessBuilder builder;
    private final Path log;
    private Process process;

    /** Java, with these arguments. */
    public Program(String name, int port, Map<String, String> environment, List<String> arguments) throws IOException {
        this.port = port;
        log = newLog(name);
        builder = new ProcessBuilder(JAVA, "-Xmx512m", "-XX:+UseSerialGC", "-XX:-UsePerfData");
        // Most tests start many short-lived processes, for which the optimising compiler costs more than it gains.
        builder.command().add("-XX:TieredStopAtLevel=" + Integer.getInteger("jit", 1));
        builder.command().addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote"));
        builder.command().addAll(arguments);
        builder.environment().putAll(environment);
        builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        start();
    }

    /** The fit, impute or pooling service, as its own application. */
    public static Program service(String name, Map<String, String> environment) throws IOException {
        return service(Reference.ROOT, name, environment);
    }

    /** The same from another checkout. */
    public static Program service(Path root, String name, Map<String, String> environment) throws IOException {
        int port = Ports.next();
        Map<String, String> all =
                new HashMap<>(Map.of("QUARKUS_HTTP_HOST", "127.0.0.1", "QUARKUS_HTTP_PORT", "" + port));
        all.putAll(environment);
        return new Program(
                name,
                port,
                all,
                List.of(
                        "-jar",
                        root.resolve(name + "-service/target/quarkus-app/quarkus-run.jar")
                                .toString()));
    }

    public static Program serve(Path folder, int brokerPort, Map<String, String> environment) throws IOException {
        return serve(folder, environment, "--broker-port", "" + brokerPort);
    }

    /** The all-in-one server on a broker that is not its own. */
    public static Program serve(Path folder, String kafka, Map<String, String> environment) throws IOException {
        return serve(folder, environment, "--kafka", kafka);
    }

    /** The all-in-one server on the topics of a bus. {@code environment} overrides the bus's settings. */
    public static Program serve(Path folder, Bus bus, Map<String, String> environment) throws IOException {
        Map<String, String> all = new HashMap<>(bus.settings());
        all.putAll(environment);
        return serve(folder, bus.address(), all);
    }

    private static Program serve(Path folder, Map<String, String> environment, String option, String value)
            throws IOException {
        int port = Ports.next();
        return new Program(
                "serve",
                port,
                environment,
                List.of("-jar", COMMAND, "serve", "--port", "" + port, option, value, "--data-dir", folder.toString()));
    }

    /** The command, begun. */
    public static Program command(Map<String, String> environment, Object... arguments) throws IOException {
        return new Program(
                "command",
                0,
                environment,
                Stream.concat(
                                Stream.of("-jar", COMMAND),
                                Arrays.stream(arguments).map(Object::toString))
                        .toList());
    }

    public Api api(String token) {
        return new Api(url(), url(), token);
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public void start() throws IOException {
        process = builder.start();
    }

    public Program awaitReady() {
        Api.await(log + " to be ready", () -> {
            assertThat(process.isAlive())
                    .as(() -> "the process ended: " + log())
                    .isTrue();
            try {
                return new Api(url(), url(), null).get("/q/health/ready").statusCode() == 200;
            } catch (UncheckedIOException starting) {
                return false;
            }
        });
        return this;
    }

    /** Sends a signal, such as STOP. */
    public void signal(String name) throws IOException, InterruptedException {
        Tools.run("sh", "-c", "kill -" + name + " " + process.pid());
    }

    /** Keeps all its threads to one core. */
    public void pin(int core) throws IOException, InterruptedException {
        Tools.run(Tools.require("taskset"), "--all-tasks", "--cpu-list", "--pid", "" + core, "" + process.pid());
    }

    /** An ordinary shutdown. */
    public void stop() {
        process.destroy();
        awaitExit();
    }

    public int awaitExit() {
        return Exits.status(process);
    }

    public Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    public String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@code kill -9} does. */
    @Override
    public void close() {
        Exits.kill(process);
    }

    public static Path newLog(String name) throws IOException {
        return Files.createTempFile(Files.createDirectories(Path.of("target/logs")), name + "-", ".log");
    }
}
