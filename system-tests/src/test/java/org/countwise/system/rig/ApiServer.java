package org.countwise.system.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.countwise.input.Tools;
import org.countwise.shared.text.Json;

/** A real Kubernetes API server on loopback. It validates and admits, and runs nothing. */
public final class ApiServer implements AutoCloseable {
    private final List<Process> processes = new ArrayList<>();
    private final Path folder;

    public ApiServer(Path folder) throws Exception {
        this.folder = folder;
        String store = "http://127.0.0.1:" + Ports.next();
        int port = Ports.next();
        Tools.run(new ProcessBuilder(Tools.require("openssl"), "genrsa", "-out", "accounts.key", "2048")
                .directory(folder.toFile()));
        Files.writeString(folder.resolve("tokens.csv"), "test,tester,1,system:masters\n");
        Files.writeString(folder.resolve("config"), """
                {apiVersion: v1, kind: Config, current-context: test, contexts: [{name: test, context: {cluster: test, user: test}}], users: [{name: test, user: {token: test}}],
                 clusters: [{name: test, cluster: {server: "https://127.0.0.1:%d", certificate-authority: certificates/apiserver.crt}}]}
                """.formatted(port));
        Tools.require("kubectl");
        String server = Tools.require("kube-apiserver");
        start(
                Tools.require("etcd"),
                "--data-dir=etcd",
                "--listen-client-urls=" + store,
                "--advertise-client-urls=" + store,
                "--listen-peer-urls=http://127.0.0.1:" + Ports.next());
        start(
                server,
                "--etcd-servers=" + store,
                "--bind-address=127.0.0.1",
                "--advertise-address=127.0.0.1",
                "--secure-port=" + port,
                "--cert-dir=certificates",
                "--token-auth-file=tokens.csv",
                "--service-account-key-file=accounts.key",
                "--service-account-signing-key-file=accounts.key",
                "--service-account-issuer=https://127.0.0.1",
                "--service-cluster-ip-range=10.0.0.0/24",
                "--endpoint-reconciler-type=none");
        Api.await("the API server", () -> {
            Thread.sleep(500);
            return command("kubectl", "get", "--raw=/readyz")
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        });
    }

    private void start(String... command) throws IOException {
        processes.add(new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Program.newLog("kubernetes").toFile())
                .start());
    }

    /** A command that finds this server, and no other. */
    public ProcessBuilder command(String... command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .putAll(Map.of(
                        "KUBECONFIG",
                        folder.resolve("config").toString(),
                        "KUBECACHEDIR",
                        folder.resolve("cache").toString()));
        return builder;
    }

    /** It must succeed. The arguments are parted by spaces. */
    public String kubectl(String arguments) throws Exception {
        return Tools.run(command(("kubectl " + arguments).split(" ")));
    }

    public Path file(Object resource) throws IOException {
        return Files.write(Files.createTempFile(folder, "resource", ".json"), Json.bytes(resource));
    }

    /** Stands in for an operator's own definition: it takes any fields. */
    public void define(String group, String version, String kind) throws Exception {
        String plural = kind.toLowerCase(Locale.ROOT) + "s";
        Path definition = file(Map.of(
                "apiVersion",
                "apiextensions.k8s.io/v1",
                "kind",
                "CustomResourceDefinition",
                "metadata",
                Map.of(
                        "name",
                        plural + "." + group,
                        "annotations",
                        Map.of("api-approved.kubernetes.io", "unapproved, a stand-in")),
                "spec",
                Map.of(
                        "group",
                        group,
                        "scope",
                        "Namespaced",
                        "names",
                        Map.of("kind", kind, "plural", plural),
                        "versions",
                        List.of(Map.of(
                                "name",
                                version,
                                "served",
                                true,
                                "storage",
                                true,
                                "schema",
                                Map.of(
                                        "openAPIV3Schema",
                                        Map.of("type", "object", "x-kubernetes-preserve-unknown-fields", true)))))));
        kubectl("create -f " + definition);
    }

    @Override
    public void close() {
        processes.forEach(Exits::kill);
    }
}
