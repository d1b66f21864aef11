package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.countwise.system.rig.Analysis;
import org.countwise.system.rig.Api;
import org.countwise.system.rig.Dependency;
import org.countwise.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The all-in-one server, on a sponsor's broker that goes away and comes back. */
@Tag("slow")
class BrokerOutageIT {
    private static final Analysis SMALL = Analysis.of("epilepsy", "imputations: 10");
    private static final Analysis OTHER = Analysis.of("epilepsy", "imputations: 10\nseed: 2");

    @Test
    void resultsCanBeReadAndWorkSubmittedWhileTheBrokerIsAway(@TempDir Path folder) throws Exception {
        // The broker would refuse this session timeout, and cannot be asked about it at the second start.
        Map<String, String> settings =
                Map.of("COUNTWISE_TOPICS_PARTITIONS", "2", "COUNTWISE_CONSUMER_SESSION_MILLIS", "4000");
        try (Dependency broker = Dependency.kafka(folder.resolve("kafka"));
                Program server = Program.serve(folder.resolve("server"), broker.address(), settings)
                        .awaitReady()) {
            Api api = server.api(null);
            String done = api.submit(SMALL);
            api.awaitState(done, 1, "done");
            broker.stop();
            server.stop();
            server.start();
            server.awaitReady();
            assertThat(api.metric("broker_up", "")).isZero();
            assertThat(api.digests(done, 1)).isEqualTo(SMALL.local());
            String waiting = api.submit(OTHER);
            broker.start();
            assertThat(api.digests(waiting, 1)).isEqualTo(OTHER.local());
        }
    }
}
