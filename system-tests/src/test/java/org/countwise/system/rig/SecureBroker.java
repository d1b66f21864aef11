package org.countwise.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.countwise.cli.server.EmbeddedBroker;
import org.countwise.input.Tools;

/** The embedded broker with TLS, SCRAM and access control, set up from Strimzi's resources as its operator would. */
public final class SecureBroker implements AutoCloseable {
    private static final String PASSWORD = "only-for-this-test";

    public final String address = "localhost:" + Ports.next();
    public final Path certificate;

    /** On a listener without access control. */
    public final Bus bus;

    private final EmbeddedBroker broker;

    public SecureBroker(Path folder, List<JsonNode> topics, List<JsonNode> users) throws Exception {
        String keytool = Path.of(Program.JAVA).resolveSibling("keytool").toString();
        String store = folder.resolve("broker.p12").toString();
        certificate = folder.resolve("ca.crt");
        Tools.run(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=dns:localhost",
                "-keystore",
                store,
                "-storepass",
                PASSWORD);
        Tools.run(
                keytool,
                "-exportcert",
                "-rfc",
                "-keystore",
                store,
                "-storepass",
                PASSWORD,
                "-file",
                certificate.toString());
        int plain = Ports.next();
        bus = new Bus("127.0.0.1:" + plain);
        int controller = Ports.next();
        broker = new EmbeddedBroker(
                folder.resolve("kafka"),
                plain,
                Map.of(
                        "controller.quorum.voters",
                        "1@127.0.0.1:" + controller,
                        "listeners",
                        "CLIENT://127.0.0.1:" + plain + ",CONTROLLER://127.0.0.1:" + controller + ",SECURE://"
                                + address,
                        "listener.security.protocol.map",
                        "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT,SECURE:SASL_SSL",
                        "sasl.enabled.mechanisms",
                        "SCRAM-SHA-512",
                        "listener.name.secure.scram-sha-512.sasl.jaas.config",
                        login("unused"),
                        "ssl.keystore.location",
                        store,
                        "ssl.keystore.password",
                        PASSWORD,
                        "authorizer.class.name",
                        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users",
                        "User:ANONYMOUS"));
        try (Admin admin = bus.admin()) {
            admin.createTopics(topics.stream().map(SecureBroker::topic).toList())
                    .all()
                    .get();
            for (JsonNode user : users) {
                String name = user.at("/metadata/name").asText();
                admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                                name, new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), PASSWORD)))
                        .all()
                        .get();
                admin.createAcls(user.at("/spec/authorization/acls")
                                .valueStream()
                                .map(acl -> binding(name, acl))
                                .toList())
                        .all()
                        .get();
            }
        }
    }

    /** The value of {@code sasl.jaas.config} in a user's secret. */
    public static String login(String user) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"" + user + "\" password=\""
                + PASSWORD + "\";";
    }

    /** The client's settings that {@code deploy/kubernetes/restore-login} must print. */
    public static Map<String, Object> restoreLogin(String authority) {
        return Map.of(
                "security.protocol", "SASL_SSL",
                "sasl.mechanism", "SCRAM-SHA-512",
                "sasl.jaas.config", login("countwise-restore"),
                "ssl.truststore.type", "PEM",
                "ssl.truststore.certificates", authority.strip().replaceAll("\\R", " "));
    }

    /** With one replica, since there is one broker. */
    private static NewTopic topic(JsonNode topic) {
        return new NewTopic(topic.at("/metadata/name").asText(), 2, (short) 1)
                .configs(topic.at("/spec/config")
                        .propertyStream()
                        .filter(setting -> !setting.getKey().equals("min.insync.replicas"))
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, setting -> setting.getValue().asText())));
    }

    private static AclBinding binding(String user, JsonNode acl) {
        boolean cluster = acl.at("/resource/type").asText().equals("cluster");
        assertThat(acl.at("/resource/patternType").asText()
                        + acl.get("operations").size())
                .isEqualTo(cluster ? "1" : "prefix1");
        return new AclBinding(
                new ResourcePattern(
                        ResourceType.fromString(acl.at("/resource/type").asText()),
                        cluster ? "kafka-cluster" : acl.at("/resource/name").asText(),
                        cluster ? PatternType.LITERAL : PatternType.PREFIXED),
                new AccessControlEntry(
                        "User:" + user,
                        "*",
                        AclOperation.fromString(
                                acl.at("/operations/0").asText().replace("DescribeConfigs", "Describe_Configs")),
                        AclPermissionType.ALLOW));
    }

    @Override
    public void close() {
        broker.close();
    }
}
