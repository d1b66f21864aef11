package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.smallrye.config.ConfigMappings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.fit.FitSettings;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.event.Topic;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Json;
import org.countwise.support.Settings;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.Issuer;
import org.countwise.system.rig.Ports;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.Schemas;
import org.countwise.system.rig.SecureBroker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is in {@code deploy/}: rendered, read strictly, and used as the services' environment. */
class DeploymentIT {
    private static final Path DEPLOY = Reference.ROOT.resolve("deploy");
    private static final List<String> SERVICES = List.of("fit", "impute", "pooling");
    private static final Analysis SMALL = Analysis.of("epilepsy", "imputations: 10");
    private static final String TOKEN = "a-token-for-this-test-alone";

    @TempDir
    Path folder;

    private final List<Program> running = new ArrayList<>();

    @AfterEach
    void stop() {
        running.forEach(Program::close);
    }

    private static List<JsonNode> render(String overlay) throws Exception {
        String yaml = Tools.run(
                Tools.require("kubectl"),
                "kustomize",
                DEPLOY.resolve("kubernetes").resolve(overlay).toString());
        return Schemas.YAML.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll();
    }

    private static List<JsonNode> ofKind(List<JsonNode> resources, String kind) {
        return resources.stream()
                .filter(resource -> resource.get("kind").asText().equals(kind))
                .toList();
    }

    /** A deployment's environment. {@code secrets} gives a secret's value by its name and key. */
    private static Map<String, String> environment(
            List<JsonNode> resources, String service, BinaryOperator<String> secrets) {
        Function<String, JsonNode> named = name -> resources.stream()
                .filter(resource -> resource.at("/metadata/name").asText().equals(name)
                        && resource.get("kind").asText().matches("Deployment|ConfigMap"))
                .findFirst()
                .orElseThrow();
        JsonNode container = named.apply("countwise-" + service).at("/spec/template/spec/containers/0");
        Map<String, String> environment =
                texts(named.apply(container.at("/envFrom/0/configMapRef/name").asText())
                        .get("data"));
        container
                .path("env")
                .forEach(variable -> environment.put(
                        variable.get("name").asText(),
                        secrets.apply(
                                variable.at("/valueFrom/secretKeyRef/name").asText(),
                                variable.at("/valueFrom/secretKeyRef/key").asText())));
        return environment;
    }

    private static Map<String, String> texts(JsonNode map) {
        return map.propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().asText()));
    }

    /** Starts the services with only the addresses changed, each of which the manifests must have set. */
    private void start(Function<String, Map<String, String>> environments, Map<String, String> addresses)
            throws IOException {
        for (String service : SERVICES) {
            Map<String, String> environment = environments.apply(service);
            assertThat(environment).containsKeys(addresses.keySet().toArray(String[]::new));
            environment.putAll(addresses);
            running.add(Program.service(service, environment));
        }
        running.forEach(Program::awaitReady);
    }

    private Api api(String token) {
        return new Api(running.get(0).url(), running.get(2).url(), token);
    }

    private static List<String> unknownFields(JsonNode resource) {
        Object parsed = new KubernetesSerialization().unmarshal(resource.toString(), KubernetesResource.class);
        if (parsed instanceof GenericKubernetesResource) {
            return resource.get("apiVersion").asText().matches("(kafka.strimzi.io|keda.sh)/.*")
                    ? List.of()
                    : List.of("kind");
        }
        List<String> unknown = new ArrayList<>();
        assertThat(parsed).usingRecursiveAssertion().allFieldsSatisfy(field -> {
            if (field instanceof KubernetesResource model) {
                unknown.addAll(leftOver(model));
            }
            return true;
        });
        unknown.addAll(leftOver(parsed));
        return unknown;
    }

    /** The model keeps aside the fields that it does not know. */
    private static List<String> leftOver(Object model) {
        try {
            return ((Map<?, ?>) model.getClass()
                            .getMethod("getAdditionalProperties")
                            .invoke(model))
                    .keySet().stream().map(Object::toString).toList();
        } catch (ReflectiveOperationException e) {
            return List.of();
        }
    }

    @Test
    void theManifestsHaveNoUnknownFieldSettingTopicOrGroup() throws Exception {
        List<JsonNode> production = render("production");
        List<JsonNode> all =
                Stream.concat(production.stream(), render("trial").stream()).toList();
        assertThat(all)
                .allSatisfy(resource -> assertThat(unknownFields(resource)).isEmpty());
        assertThat(unknownFields(Schemas.YAML.readTree(
                        ofKind(all, "Deployment").get(0).toString().replace("timeoutSeconds", "timeout"))))
                .contains("timeout");
        assertThat(ofKind(production, "KafkaTopic").stream()
                        .map(topic -> topic.at("/metadata/name").asText()))
                .containsExactlyInAnyOrderElementsOf(Topic.names("countwise"));

        String source = mainSource();
        assertThat(ofKind(production, "ScaledObject").stream()
                        .flatMap(scaled -> scaled.at("/spec/triggers").valueStream()))
                .hasSize(4)
                .allSatisfy(trigger -> assertThat(source.replace("${countwise.topics.prefix}", "countwise"))
                        .containsPattern(
                                "topic=" + trigger.at("/metadata/topic").asText() + "\n.*group.id="
                                        + trigger.at("/metadata/consumerGroup").asText() + "\n"));
        String settings = (source
                        + Stream.of(Settings.class, FitSettings.class)
                                .map(type -> ConfigMappings.getProperties(ConfigMappings.ConfigClass.configClass(type))
                                        .keySet())
                                .toList())
                .toUpperCase(Locale.ROOT)
                .replaceAll("[.-]", "_");
        String named = all
                + Files.readString(DEPLOY.resolve("compose.yaml"))
                + Files.readString(Reference.ROOT.resolve("docs/operations.md"));
        assertThat(Pattern.compile("COUNTWISE_[A-Z_]*[A-Z]")
                        .matcher(named)
                        .results()
                        .map(MatchResult::group)
                        .distinct())
                .hasSizeGreaterThan(15)
                .allMatch(name -> settings.contains(name)
                        || Arrays.stream(Limit.values())
                                .anyMatch(limit -> limit.variable().equals(name)));
    }

    private static String mainSource() throws IOException {
        StringBuilder source = new StringBuilder();
        for (String module :
                List.of("shared-model", "service-support", "fit-service", "impute-service", "pooling-service", "cli")) {
            try (Stream<Path> files = Files.walk(Reference.ROOT.resolve(module).resolve("src/main"))) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|properties)"))
                        .toList()) {
                    source.append(Files.readString(file));
                }
            }
        }
        return source.toString();
    }

    @Test
    void theTrialOverlayRunsWithItsTokenAndHasEveryMetricThatIsWatched() throws Exception {
        List<JsonNode> trial = render("trial");
        BinaryOperator<String> secrets = (name, key) -> key.equals("token") ? TOKEN : Dependency.USER;
        Map<String, String> compose = texts(
                Schemas.YAML.readTree(DEPLOY.resolve("compose.yaml").toFile()).at("/x-service/environment"));
        compose.replaceAll((name, value) -> value.replaceAll("\\$\\{COUNTWISE_TOKEN.*", TOKEN)
                .replaceAll("\\$\\{DATABASE_PASSWORD.*", Dependency.USER));
        assertThat(compose).isEqualTo(environment(trial, "fit", secrets));
        try (Dependency database = Dependency.postgres();
                Dependency broker = Dependency.kafka(folder)) {
            start(
                    service -> environment(trial, service, secrets),
                    Map.of("KAFKA_BOOTSTRAP_SERVERS", broker.address(), "COUNTWISE_DATABASE_URL", database.jdbcUrl()));
            assertThat(api(null).offer(SMALL).statusCode()).isEqualTo(401);
            assertThat(api(TOKEN + "x").get("/v1/results/any").statusCode()).isEqualTo(401);
            assertThat(api(TOKEN).digests(api(TOKEN).submit(SMALL), 1)).isEqualTo(SMALL.local());

            Path alerts = DEPLOY.resolve("monitoring/alerts.yaml");
            List<String> queries = Json.MAPPER
                    .readTree(DEPLOY.resolve("monitoring/dashboard.json").toFile())
                    .findValuesAsText("expr");
            Path rules = Files.write(
                    folder.resolve("panels.yaml"),
                    Json.bytes(Map.of(
                            "groups",
                            List.of(Map.of(
                                    "name",
                                    "panels",
                                    "rules",
                                    IntStream.range(0, queries.size())
                                            .mapToObj(k -> Map.of("record", "panel" + k, "expr", queries.get(k)))
                                            .toList())))));
            Tools.run(Tools.require("promtool"), "check", "rules", alerts.toString(), rules.toString());
            String metrics = running.stream()
                    .map(service ->
                            new Api(null, service.url(), null).get("/q/metrics").body())
                    .collect(Collectors.joining());
            assertThat(metrics).doesNotContain("countwise_rubin_rate_ratio", "progabide");
            assertThat(Pattern.compile("countwise_\\w+")
                            .matcher(queries + Files.readString(alerts))
                            .results()
                            .map(MatchResult::group)
                            .distinct())
                    .hasSizeGreaterThan(10)
                    .allMatch(name -> name.equals("countwise_rubin_rate_ratio")
                            || metrics.contains("\n" + name + "{")
                            || metrics.contains("\n" + name + " "));
            stop();
        }
    }

    @Test
    void theProductionOverlayRunsWithOidcAndWithSaslOverTls() throws Exception {
        List<JsonNode> production = render("production");
        try (Dependency database = Dependency.postgres();
                SecureBroker broker =
                        new SecureBroker(folder, ofKind(production, "KafkaTopic"), ofKind(production, "KafkaUser"));
                Issuer issuer = new Issuer();
                Issuer stranger = new Issuer()) {
            start(
                    service -> environment(
                            production,
                            service,
                            (name, key) -> key.equals("sasl.jaas.config") ? SecureBroker.login(name) : Dependency.USER),
                    Map.of(
                            "KAFKA_BOOTSTRAP_SERVERS",
                            broker.address,
                            "KAFKA_SSL_TRUSTSTORE_LOCATION",
                            broker.certificate.toString(),
                            "COUNTWISE_DATABASE_URL",
                            database.jdbcUrl(),
                            "COUNTWISE_AUTH_ISSUER",
                            issuer.url()));
            Api reader = api(issuer.token("countwise-read", Map.of()));
            String id = api(issuer.token("countwise-write", Map.of())).submit(SMALL);
            assertThat(reader.digests(id, 1)).isEqualTo(SMALL.local());
            assertThat(Api.json(reader.get("/v1/fits/" + id + "/audit")).findValuesAsText("actor"))
                    .containsExactly("pipeline");
            assertThat(reader.send("DELETE", "/v1/fits/" + id, null).statusCode())
                    .isEqualTo(403);
            assertThat(api(issuer.token("other", Map.of()))
                            .get("/v1/results/" + id)
                            .statusCode())
                    .isEqualTo(403);
            assertThat(Arrays.asList(
                            null,
                            "nonsense",
                            issuer.token("countwise-write", Map.of("exp", 1000)),
                            issuer.token("countwise-write", Map.of("aud", "other")),
                            issuer.token("countwise-write", Map.of("iss", stranger.url())),
                            stranger.token("countwise-write", Map.of("iss", issuer.url()))))
                    .allSatisfy(token -> assertThat(
                                    api(token).get("/v1/results/" + id).statusCode())
                            .isEqualTo(401));
            assertThat(running).noneMatch(service -> service.log().contains("Authorization"));
            stop();
        }
    }

    /** The check comes before the port is bound, so nothing ever listens beyond loopback. */
    @Test
    void beyondLoopbackAServiceDoesNotStartWithoutAuthentication() throws IOException {
        running.add(Program.service(
                "impute",
                Map.of("QUARKUS_HTTP_HOST", "0.0.0.0", "KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:" + Ports.next())));
        assertThat(running.get(0).awaitExit()).isNotZero();
        assertThat(running.get(0).log()).contains("COUNTWISE_AUTH_TOKEN");
    }
}
