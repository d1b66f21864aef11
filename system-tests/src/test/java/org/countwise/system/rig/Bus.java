package org.countwise.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.countwise.shared.event.Topic;
import org.countwise.shared.text.Json;

/**
 * Reads and writes the topics as a sponsor's own client would. Tests always give a topic its default name, such as {@code countwise.status}.
 * On the broker, {@code prefix} stands in place of {@code countwise}.
 */
public record Bus(String address, String prefix) {
    private static final String DEFAULT_PREFIX = "countwise";

    public Bus(String address) {
        this(address, DEFAULT_PREFIX);
    }

    /** The settings that put a service on these topics. Each has one partition, which is the quickest to start. */
    public Map<String, String> settings() {
        return Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                address,
                "COUNTWISE_TOPICS_PREFIX",
                prefix,
                "COUNTWISE_TOPICS_PARTITIONS",
                "1");
    }

    private String onBroker(String topic) {
        return prefix + topic.substring(DEFAULT_PREFIX.length());
    }

    private String defaultName(String topic) {
        return DEFAULT_PREFIX + topic.substring(prefix.length());
    }

    public record Entry(String topic, String key, Map<String, String> headers, String value) {
        public JsonNode json() {
            return Json.read(value.getBytes(UTF_8), JsonNode.class);
        }

        /** The same record, of another analysis. */
        public Entry renamed(String from, String to) {
            return new Entry(
                    topic,
                    key.replace(from, to),
                    headers.entrySet().stream()
                            .collect(Collectors.toMap(
                                    Map.Entry::getKey,
                                    header -> header.getValue().replace(from, to))),
                    value.replace(from, to));
        }
    }

    public Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", address));
    }

    /** Every record on these topics whose key starts with {@code id}. */
    public List<Entry> read(String id, Collection<String> topics) {
        List<Entry> entries = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address, "fetch.max.wait.ms", 20),
                new StringDeserializer(),
                new StringDeserializer())) {
            List<TopicPartition> partitions = topics.stream()
                    .flatMap(topic -> consumer.partitionsFor(onBroker(topic)).stream())
                    .map(part -> new TopicPartition(part.topic(), part.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(100))) {
                    if (requireNonNullElse(record.key(), "").startsWith(id)) {
                        Map<String, String> headers = new TreeMap<>();
                        record.headers()
                                .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
                        entries.add(new Entry(defaultName(record.topic()), record.key(), headers, record.value()));
                    }
                }
            }
        }
        return entries;
    }

    public void write(List<Entry> entries) throws Exception {
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        address,
                        "compression.type",
                        "zstd",
                        // As in the services, so that no batch overtakes another while the broker starts.
                        "max.in.flight.requests.per.connection",
                        1,
                        "max.request.size",
                        64 << 20,
                        "buffer.memory",
                        128 << 20),
                new StringSerializer(),
                new StringSerializer())) {
            List<Future<RecordMetadata>> sent = new ArrayList<>();
            for (Entry entry : entries) {
                ProducerRecord<String, String> record =
                        new ProducerRecord<>(onBroker(entry.topic), entry.key, entry.value);
                entry.headers.forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
                sent.add(producer.send(record));
            }
            for (Future<RecordMetadata> written : sent) {
                written.get();
            }
        }
    }

    /** Asks for an analysis through Kafka alone. {@code more} are further names and values in turn. */
    public void request(String id, Analysis analysis, String... more) throws Exception {
        write(List.of(new Entry("countwise.fit-requests", id, Map.of(), requestText(id, analysis, more))));
    }

    /** The same in a transaction, which is committed or aborted. */
    public void requestInTransaction(String id, Analysis analysis, boolean commit, String... more) throws Exception {
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", address, "transactional.id", "sponsor"),
                new StringSerializer(),
                new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(onBroker("countwise.fit-requests"), id, requestText(id, analysis, more)))
                    .get();
            if (commit) {
                producer.commitTransaction();
            } else {
                producer.abortTransaction();
            }
        }
    }

    public static String requestText(String id, Analysis analysis, String... more) {
        Map<String, Object> request = new TreeMap<>(
                Map.of("analysisId", id, "plan", analysis.plan(), "data", Map.of("text", analysis.data())));
        for (int k = 0; k < more.length; k += 2) {
            request.put(more[k], more[k + 1]);
        }
        return new String(Json.bytes(request), UTF_8);
    }

    /** The states on the status topic under exactly this key. */
    public List<JsonNode> statuses(String id, String state) {
        return read(id, List.of("countwise.status")).stream()
                .filter(entry -> entry.key.equals(id))
                .map(Entry::json)
                .filter(status -> status.path("state").asText().equals(state))
                .toList();
    }

    /** The services must be stopped. They then read the topics from the start. */
    public void deleteGroups() {
        deleteGroups(admin());
    }

    public void deleteGroups(Admin client) {
        try (Admin admin = client) {
            Api.await(
                    "the groups to be deleted",
                    () -> admin.deleteConsumerGroups(admin.listGroups().all().get().stream()
                                    .map(GroupListing::groupId)
                                    .filter(group -> group.startsWith(prefix))
                                    .toList())
                            .all()
                            .toCompletionStage()
                            .handle((done, error) -> error == null)
                            .toCompletableFuture()
                            .get());
        }
    }

    /** As the topics' retention would. */
    public void expireRecords() throws Exception {
        try (Admin admin = admin()) {
            admin.deleteRecords(admin.describeTopics(Topic.names(prefix)).allTopicNames().get().values().stream()
                            .flatMap(topic -> topic.partitions().stream()
                                    .map(part -> new TopicPartition(topic.name(), part.partition())))
                            .collect(Collectors.toMap(
                                    partition -> partition, partition -> RecordsToDelete.beforeOffset(-1))))
                    .all()
                    .get();
        }
    }
}
