package org.countwise.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.countwise.input.Reference;
import org.countwise.system.rig.Bus;
import org.countwise.system.rig.Dependency;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A producer with the services' settings writes to partitions while the broker is still taking them over. That happens at every restart and
 * change of leader, and is easiest to bring about with a new topic.
 */
@Tag("slow")
class NewLeaderIT {
    private static final int TOPICS = 4;
    private static final int PARTITIONS = 40;
    private static final int RECORDS_EACH = 50;

    @Test
    void everyRecordIsWrittenOnceAndInOrder(@TempDir Path folder) throws Exception {
        try (Dependency broker = Dependency.kafka(folder);
                Admin admin = new Bus(broker.address()).admin()) {
            Map<String, Object> settings = servicesSettings();
            settings.put("bootstrap.servers", broker.address());
            // Each record is a batch, so that a partition has many waiting.
            settings.put("batch.size", 1);
            for (int t = 0; t < TOPICS; t++) {
                String topic = "new" + t;
                try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(settings)) {
                    admin.createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1)))
                            .all()
                            .get();
                    List<Future<RecordMetadata>> sent = new ArrayList<>();
                    for (int k = 0; k < PARTITIONS * RECORDS_EACH; k++) {
                        sent.add(producer.send(new ProducerRecord<>(topic, k % PARTITIONS, "key", new byte[100])));
                    }
                    for (int k = 0; k < sent.size(); k++) {
                        assertThat(sent.get(k).get().offset()).isEqualTo(k / PARTITIONS);
                    }
                }
            }
        }
    }

    private static Map<String, Object> servicesSettings() throws IOException {
        Properties all = new Properties();
        try (Reader file = Files.newBufferedReader(
                Reference.ROOT.resolve("service-support/src/main/resources/META-INF/microprofile-config.properties"))) {
            all.load(file);
        }
        Map<String, Object> settings = new HashMap<>();
        for (String name : ProducerConfig.configNames()) {
            settings.compute(name, (key, none) -> all.get("mp.messaging.outgoing.events." + key));
        }
        return settings;
    }
}
