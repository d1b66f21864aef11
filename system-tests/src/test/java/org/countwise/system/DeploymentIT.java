package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.config.ConfigMappings;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
import org.apache.kafka.clients.admin.Admin;
import org.countwise.fit.FitSettings;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.event.Topic;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Json;
import org.countwise.support.Settings;
import org.countwise.support.bus.ConsumerGroup;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.Issuer;
import org.countwise.system.rig.PgBouncer;
import org.countwise.system.rig.Ports;
import org.countwise.system.rig.PostgresDatabase;
import org.countwise.system.rig.Program;
import org.countwise.system.rig.Schemas;
import org.countwise.system.rig.SecureBroker;
import org.countwise.system.rig.SharedServers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What is in {@code deploy/}: rendered, and used as the services' environment. */
class DeploymentIT {
    @RegisterExtension
    static final SharedServers SHARED = new SharedServers();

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
                .valueStream()
                .filter(variable ->
                        variable.has("valueFrom") && variable.get("valueFrom").has("secretKeyRef"))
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

    @Test
    void theManifestsHaveNoUnknownSettingTopicOrGroup() throws Exception {
        List<JsonNode> production = render("production");
        List<JsonNode> all =
                Stream.concat(production.stream(), render("trial").stream()).toList();

        assertThat(ofKind(production, "KafkaTopic").stream()
                        .map(topic -> topic.at("/metadata/name").asText()))
                .containsExactlyInAnyOrderElementsOf(Topic.names("countwise"));

        String source = mainSource();
        assertThat(ofKind(production, "ScaledObject").stream()
                        .flatMap(scaled -> scaled.at("/spec/triggers").valueStream()))
                .allMatch(trigger -> trigger.at("/metadata/scaleToZeroOnInvalidOffset")
                        .asText()
                        .equals("true"))
                .map(trigger -> trigger.at("/metadata/consumerGroup").asText() + " "
                        + trigger.at("/metadata/topic").asText())
                .containsExactlyInAnyOrderElementsOf(Stream.of(
                                ConsumerGroup.DRAWS,
                                ConsumerGroup.BULK_DRAWS,
                                ConsumerGroup.DATASETS,
                                ConsumerGroup.BULK_DATASETS)
                        .flatMap(group ->
                                group.topics("countwise").stream().map(topic -> group.id("countwise") + " " + topic))
                        .toList());
        assertThat(ConsumerGroup.values())
                .allSatisfy(group -> assertThat(source.replace("${countwise.topics.prefix}", "countwise"))
                        .containsPattern("topics=" + String.join(",", group.topics("countwise")) + "\n.*group.id="
                                + group.id("countwise") + "\n"));
        String settings = (source
                        + Stream.of(Settings.class, FitSettings.class)
                                .map(type -> ConfigMappings.getProperties(ConfigMappings.ConfigClass.configClass(type))
                                        .keySet())
                                .toList())
                .toUpperCase(Locale.ROOT)
                .replaceAll("[.-]", "_");
        String named = all
                + Files.readString(DEPLOY.resolve("compose.yaml"))
                + Files.readString(Reference.ROOT.resolve("docs/operations.md"))
                + Files.readString(Reference.ROOT.resolve("docs/access.md"));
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
        PostgresDatabase database = SHARED.newDatabase();
        Bus bus = SHARED.newBus();
        start(
                service -> {
                    Map<String, String> environment = environment(trial, service, secrets);
                    environment.put("COUNTWISE_TOPICS_PREFIX", bus.prefix());
                    return environment;
                },
                Map.of("KAFKA_BOOTSTRAP_SERVERS", bus.address(), "COUNTWISE_DATABASE_URL", database.jdbcUrl()));
        assertThat(api(null).offer(SMALL).statusCode()).isEqualTo(401);
        assertThat(api(TOKEN + "x").get("/v1/results/any").statusCode()).isEqualTo(401);
        String trace = "00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01";
        String id = api(TOKEN).submit(SMALL, "traceparent", trace);
        assertThat(api(TOKEN).digests(id, 1)).isEqualTo(SMALL.local());
        Api.await("its last status", () -> !bus.statuses(id, "done").isEmpty());
        assertThat(bus.read(id, Topic.names("countwise")))
                .as("with no collector, the caller's trace is passed on as it came")
                .filteredOn(record -> !record.topic().endsWith("audit"))
                .hasSizeGreaterThan(60)
                .allMatch(record -> trace.equals(record.headers().get("traceparent")));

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
        Tools.run(
                Tools.require("promtool"),
                "test",
                "rules",
                DEPLOY.resolve("monitoring/alerts.test.yaml").toString());
        assertThat(Schemas.YAML
                        .readTree(DEPLOY.resolve("monitoring/alerts.test.yaml").toFile())
                        .findValuesAsText("alertname"))
                .containsAll(Schemas.YAML.readTree(alerts.toFile()).findValuesAsText("alert"));
        // The lag of a service that is down is known to the others.
        running.get(1).stop();
        api(TOKEN).submit(SMALL);
        Api.await("the lag to show", () -> api(null).metric("consumer_lag", "impute.draws") > 0);
        running.get(1).start();
        running.get(1).awaitReady();
        String metrics = running.stream()
                .map(service ->
                        new Api(null, service.url(), null).get("/q/metrics").body())
                .collect(Collectors.joining());
        assertThat(SERVICES)
                .allMatch(service -> metrics.contains("countwise_broker_up{application=\"" + service + "-service\""));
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
    }

    @Test
    @Tag("slow")
    void theProductionOverlayRunsWithStudiesAndWithTlsToTheBrokerAndTheDatabase() throws Exception {
        List<JsonNode> production = render("production");
        BinaryOperator<String> secrets = (name, key) -> key.equals("sasl.jaas.config")
                ? SecureBroker.login(name)
                : key.equals("secret") ? Issuer.SECRET : key.equals("keys") ? "k".repeat(32) : Dependency.USER;
        try (PgBouncer pooler = new PgBouncer(SHARED.newDatabase());
                SecureBroker broker =
                        new SecureBroker(folder, ofKind(production, "KafkaTopic"), ofKind(production, "KafkaUser"));
                Issuer issuer = new Issuer();
                Issuer stranger = new Issuer()) {
            String options = environment(production, "fit", secrets)
                    .get("COUNTWISE_DATABASE_URL")
                    .replaceFirst(".*\\?", "?");
            assertThat(options).contains("sslmode=verify-full");
            start(
                    service -> environment(production, service, secrets),
                    Map.of(
                            "KAFKA_BOOTSTRAP_SERVERS",
                            broker.address,
                            "KAFKA_SSL_TRUSTSTORE_LOCATION",
                            broker.certificate.toString(),
                            "COUNTWISE_DATABASE_URL",
                            pooler.jdbcUrl() + options.replace("/etc/database/ca.crt", pooler.certificate.toString()),
                            "COUNTWISE_AUTH_CLIENT_ID",
                            Issuer.CLIENT,
                            "COUNTWISE_AUTH_ISSUER",
                            issuer.url()));

            Api writer = api(issuer.token("", Map.of("roles", List.of("countwise-write", "countwise-study-A"))));
            Api reader = api(issuer.token("", Map.of("groups", List.of("/countwise-read", "/countwise-study-A"))));
            String id = writer.submit(SMALL);
            assertThat(reader.digests(id, 1)).isEqualTo(SMALL.local());
            Api.await(
                    "the downloads to be on the trail",
                    () -> reader.get("/v1/fits/" + id + "/audit").body().contains("downloaded"));
            JsonNode trail = Api.json(reader.get("/v1/fits/" + id + "/audit"));
            assertThat(trail.findValuesAsText("actor")).containsOnly("pipeline");
            assertThat(List.of(trail.get("intact"), trail.get("signed"))).allMatch(JsonNode::asBoolean);
            assertThat(reader.get("/v1/audit").statusCode()).isEqualTo(403);
            assertASignInBegunAtOneReplicaEndsAtAnother(issuer);
            assertThat(reader.send("DELETE", "/v1/fits/" + id, null).statusCode())
                    .isEqualTo(403);
            assertThat(api(issuer.token("other", Map.of()))
                            .get("/v1/results/" + id)
                            .statusCode())
                    .isEqualTo(403);
            assertNotFoundOnAnyRoute(
                    api(issuer.token("", Map.of("groups", List.of("countwise-write", "countwise-study-B")))), id);
            assertThat(writer.upload("/v1/fits", Map.of("plan", SMALL.plan(), "data", SMALL.data(), "study", "B"))
                            .statusCode())
                    .isEqualTo(403);

            Api everyone = api(issuer.token("", Map.of("groups", List.of("countwise-write", "countwise-all-studies"))));
            assertThat(everyone.offer(SMALL).statusCode()).isEqualTo(422);
            Analysis bulk = Analysis.of(
                    "epilepsy",
                    "analysis: {model: nb-glm}\npooling: {variance: [bootstrap], bootstrap: {samples: 100}}");
            broker.bus.request("named", bulk, "study", "A");
            broker.bus.request("unnamed", SMALL);
            assertThat(reader.digests("named", 1)).isEqualTo(bulk.local());
            assertThat(everyone.awaitState("unnamed", 1, "failed").get("cause").asText())
                    .contains("must name its study");
            assertThat(reader.result("unnamed")).isEmpty();
            assertThat(everyone.send("PUT", "/v1/fits/unnamed/study/A", null).statusCode())
                    .isEqualTo(202);
            reader.awaitState("unnamed", 1, "failed");
            assertThat(everyone.send("PUT", "/v1/fits/unnamed/study/B", null).statusCode())
                    .isEqualTo(409);

            Map.of(
                            "nonsense",
                            "no signed token",
                            issuer.token("countwise-write", Map.of("exp", 1000)),
                            "expired",
                            issuer.token("countwise-write", Map.of("aud", "other")),
                            "audience",
                            issuer.token("countwise-write", Map.of("iss", stranger.url())),
                            "its issuer is not",
                            stranger.token("countwise-write", Map.of("iss", issuer.url())),
                            "signature")
                    .forEach((token, reason) -> {
                        HttpResponse<String> reply = api(token).get("/v1/results/" + id);
                        assertThat(reply.statusCode() + reply.body())
                                .startsWith("401")
                                .contains(reason);
                        assertThat(running.get(2).log()).contains(reason).doesNotContain(token);
                    });
            assertThat(api(null).get("/v1/results/" + id).statusCode()).isEqualTo(401);
            assertThat(running).noneMatch(service -> service.log().matches("(?s).*(Authorization|may not describe).*"));

            // A transaction's marker stays behind the last request. Only the fit service may read it, and see that it
            // is no lag.
            broker.bus.requestInTransaction("committed", SMALL, true, "study", "A");
            reader.awaitState("committed", 1, "done");
            Api.await(
                    "every service to count the request, and none to report lag",
                    () -> running.stream()
                            .map(service -> service.api(null))
                            .allMatch(service -> service.metric("consumer_offset", "fit.requests") >= 3
                                    && service.metric("consumer_lag", "fit.requests") == 0));

            running.forEach(
                    service -> assertThatCode(() -> service.signal("TERM")).doesNotThrowAnyException());
            running.forEach(Program::awaitExit);
            Map<String, Object> login = new HashMap<>(SecureBroker.restoreLogin(Files.readString(broker.certificate)));
            login.put("bootstrap.servers", broker.address);
            broker.bus.deleteGroups(Admin.create(login));
            try (Admin admin = broker.bus.admin()) {
                assertThat(admin.listGroups().all().get()).isEmpty();
            }
        }
    }

    /** The client's secret is short, so the replicas must derive the same key for their cookies. */
    private void assertASignInBegunAtOneReplicaEndsAtAnother(Issuer issuer) {
        Function<HttpResponse<String>, String> cookies = reply -> reply.headers().allValues("Set-Cookie").stream()
                .map(cookie -> cookie.replaceAll(";.*", ""))
                .filter(cookie -> !cookie.endsWith("="))
                .collect(Collectors.joining("; "));
        issuer.signInAs(Map.of("preferred_username", "reader", "groups", List.of("countwise-read")));
        HttpResponse<String> begun = running.get(1).api(null).get("/login");
        String authorize = begun.headers().firstValue("Location").orElseThrow();
        assertThat(authorize).contains("scope=openid+profile+offline_access");
        String back = new Api(null, "", null).get(authorize).body().replaceAll(".*href='[^?]*([^']*)'.*", "/login$1");
        HttpResponse<String> ended = running.get(2).api(null).send("GET", back, null, "Cookie", cookies.apply(begun));
        assertThat(running.get(0)
                        .api(null)
                        .send("GET", "/v1/session", null, "Cookie", cookies.apply(ended))
                        .body())
                .contains("\"name\":\"reader\"");
    }

    /** Goes by the OpenAPI document, so that a new route is tried too. */
    private static void assertNotFoundOnAnyRoute(Api stranger, String id) {
        assertThat(Api.json(stranger.get("/v1/fits")).get("total").asInt()).isZero();
        assertThat(Schemas.OPENAPI
                        .get("paths")
                        .propertyStream()
                        .filter(route -> route.getKey().contains("{id}"))
                        .flatMap(route -> route.getValue()
                                .propertyStream()
                                .map(Map.Entry::getKey)
                                .filter(method -> !method.equals("parameters"))
                                .map(method -> stranger.send(
                                        method.toUpperCase(Locale.ROOT),
                                        route.getKey()
                                                .replace("{id}", id)
                                                .replace("files/{name}", "files/estimates.csv")
                                                .replace("{name}", "B"),
                                        method.equals("post") ? "{}" : null))))
                .hasSizeGreaterThan(11)
                .allSatisfy(reply -> assertThat(reply.statusCode()
                                + Api.json(reply).path("detail").asText())
                        .isEqualTo("404There is no analysis \"" + id + "\"."));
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
