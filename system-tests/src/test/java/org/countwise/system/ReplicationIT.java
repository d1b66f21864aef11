package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.BrokerProcess;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three brokers, and three copies of every topic. */
@Tag("slow")
class ReplicationIT {
    @Test
    void theLossOfABrokerInMidRunLosesNothing(@TempDir Path folder) throws Exception {
        Analysis analysis = Analysis.of(
                "epilepsy", "analysis: {model: nb-glm}\npooling: {variance: [bootstrap], bootstrap: {samples: 300}}");
        List<Program> brokers = BrokerProcess.start(folder, 3);
        try {
            Api.await(
                    "the brokers",
                    () -> brokers.stream().allMatch(broker -> broker.log().contains("Started")));
            Bus bus = new Bus(
                    brokers.stream().map(broker -> "127.0.0.1:" + broker.port).collect(Collectors.joining(",")));
            try (Program server = Program.serve(
                                    folder.resolve("server"),
                                    bus.address(),
                                    Map.of("COUNTWISE_TOPICS_PARTITIONS", "3", "COUNTWISE_TOPICS_REPLICAS", "3"))
                            .awaitReady();
                    Admin admin = bus.admin()) {
                Api api = server.api(null);
                String id = api.submit(analysis);
                Api.await(
                        "some samples",
                        () -> api.result(id).at("/further/0/analysed").asInt() > 0);
                // The active controller also leads partitions, and coordinates groups.
                brokers.get(admin.describeMetadataQuorum().quorumInfo().get().leaderId() - 1)
                        .close();
                assertThat(api.result(id).get("state").asText()).isEqualTo("running");
                assertThat(api.digests(id, 1)).isEqualTo(analysis.local());
                assertThat(bus.read("", List.of("countwise.dead-letters"))).isEmpty();
            }
        } finally {
            brokers.forEach(Program::close);
        }
    }
}
