package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.text.Json;
import org.countwise.system.rig.ApiServer;
import org.countwise.system.rig.SecureBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both overlays, on a real API server under the restricted Pod Security standard. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class KubernetesIT {
    private static final Path OVERLAYS = Reference.ROOT.resolve("deploy/kubernetes");

    private ApiServer server;
    private Path copy;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        server = new ApiServer(folder);
        copy = folder.resolve("kubernetes");
        Tools.run("cp", "-r", OVERLAYS.toString(), copy.toString());
        for (String kind : List.of(
                "kafka.strimzi.io v1 KafkaTopic",
                "kafka.strimzi.io v1 KafkaUser",
                "gateway.networking.k8s.io v1 Gateway",
                "gateway.networking.k8s.io v1 HTTPRoute",
                "keda.sh v1alpha1 ScaledObject",
                "keda.sh v1alpha1 TriggerAuthentication",
                "monitoring.coreos.com v1 PodMonitor")) {
            String[] parts = kind.split(" ", -1);
            server.define(parts[0], parts[1], parts[2]);
        }
        server.kubectl("wait --for=condition=established crd --all");
    }

    @AfterAll
    void stop() {
        Stream.ofNullable(server).forEach(ApiServer::close);
    }

    private JsonNode get(String namespace, String kinds) throws Exception {
        return Json.MAPPER
                .readTree(server.kubectl("-n " + namespace + " get " + kinds + " -o json"))
                .get("items");
    }

    /** The server does not make pods, so this asks it to admit one. */
    private ProcessBuilder admit(String namespace, JsonNode workload) throws IOException {
        ObjectNode spec = workload.at("/spec/template/spec").deepCopy();
        workload.at("/spec/volumeClaimTemplates")
                .forEach(claim -> spec.withArray("volumes")
                        .addObject()
                        .put("name", claim.at("/metadata/name").asText())
                        .putObject("persistentVolumeClaim")
                        .put("claimName", "any"));
        return server.command(
                "kubectl",
                "-n",
                namespace,
                "create",
                "--dry-run=server",
                "-f",
                server.file(Map.of("apiVersion", "v1", "kind", "Pod", "metadata", Map.of("name", "any"), "spec", spec))
                        .toString());
    }

    @ParameterizedTest
    @CsvSource({"trial, ingress, 5, 1", "production, gateway, 3, 2"})
    void itIsAdmittedInAnyNamespaceAndCanBeStopped(String overlay, String entrance, int workloads, int replicas)
            throws Exception {
        Path kustomization = copy.resolve(overlay).resolve("kustomization.yaml");
        Files.writeString(
                kustomization,
                Files.readString(kustomization)
                        .replace("namespace: countwise", "namespace: " + overlay)
                        .replace("../gateway", "../" + entrance));
        server.kubectl("create namespace " + overlay);
        server.kubectl("label namespace " + overlay
                + " pod-security.kubernetes.io/enforce=restricted pod-security.kubernetes.io/warn=restricted");
        server.kubectl("-n " + overlay + " create serviceaccount default");
        server.kubectl("apply --validate=strict --warnings-as-errors -k " + kustomization.getParent());

        JsonNode found = get(overlay, "deployments,statefulsets");
        assertThat(found).hasSize(workloads).allSatisfy(workload -> Tools.run(admit(overlay, workload)));
        JsonNode lax = Json.MAPPER.readTree(found.get(0)
                .toString()
                .replace("\"allowPrivilegeEscalation\":false", "\"allowPrivilegeEscalation\":true"));
        assertThat(admit(overlay, lax).start().waitFor())
                .as("the standard is enforced")
                .isNotZero();
        assertThat(get(overlay, "deployments")).allSatisfy(service -> {
            JsonNode container = service.at("/spec/template/spec/containers/0");
            assertThat(container.at("/lifecycle/preStop").isObject()).isTrue();
            // A variable can only refer to one before it.
            assertThat(container.get("env").findValuesAsText("name")).containsSubsequence("CORES", "JDK_JAVA_OPTIONS");
        });
        assertThat(get(overlay, "ingresses,httproutes"))
                .singleElement()
                .asString()
                .contains("/v1/fits", "/v1/checks", "/v1/simulations", "/v1/audit");
        assertThat(get(overlay, "scaledobjects").findValuesAsText("bootstrapServers"))
                .allMatch(address -> address.contains("." + overlay + ".svc"));

        Tools.run(server.command(OVERLAYS.resolve("services").toString(), "stop", overlay));
        assertThat(get(overlay, "deployments"))
                .allMatch(service -> service.at("/spec/replicas").asInt() == 0);
        assertThat(get(overlay, "scaledobjects"))
                .allMatch(scaler -> scaler.at("/metadata/annotations/autoscaling.keda.sh~1paused-replicas")
                        .asText()
                        .equals("0"));
        Tools.run(server.command(OVERLAYS.resolve("services").toString(), "start", overlay));
        assertThat(get(overlay, "deployments"))
                .allMatch(service -> service.at("/spec/replicas").asInt() == replicas);
        assertThat(get(overlay, "scaledobjects").toString()).doesNotContain("paused");
    }

    @Test
    void theRestoresLoginIsMadeFromStrimzisSecrets(@TempDir Path folder) throws Exception {
        Path jaas = Files.writeString(folder.resolve("sasl.jaas.config"), SecureBroker.login("countwise-restore"));
        Path authority = Files.writeString(
                folder.resolve("ca.crt"), "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n");
        server.kubectl("create secret generic countwise-restore --from-file=" + jaas);
        server.kubectl("create secret generic kafka-cluster-ca-cert --from-file=" + authority);
        Properties login = new Properties();
        login.load(new StringReader(
                Tools.run(server.command(OVERLAYS.resolve("restore-login").toString(), "default"))));
        assertThat(login).isEqualTo(SecureBroker.restoreLogin(Files.readString(authority)));
    }
}
