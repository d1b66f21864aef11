package org.countwise.system.rig;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.cli.server.EmbeddedBroker;
import org.countwise.input.Reference;

/** One node of a cluster of brokers, in a process of its own so that it can be killed. */
public final class BrokerProcess {
    private BrokerProcess() {}

    /** Nodes with Kafka's default settings, among them three copies of its own topics. */
    public static List<Program> start(Path folder, int nodes) throws IOException {
        List<Integer> controllers = Stream.generate(Ports::next).limit(nodes).toList();
        String voters = IntStream.range(0, nodes)
                .mapToObj(k -> (k + 1) + "@127.0.0.1:" + controllers.get(k))
                .collect(Collectors.joining(","));
        List<Program> started = new ArrayList<>();
        for (int k = 0; k < nodes; k++) {
            int port = Ports.next();
            started.add(new Program(
                    "broker",
                    port,
                    Map.of(
                            "CLASSPATH",
                            Reference.ROOT.resolve("system-tests/target/test-classes")
                                    + File.pathSeparator
                                    + Program.COMMAND),
                    List.of(
                            BrokerProcess.class.getName(),
                            folder.resolve("node" + k).toString(),
                            "" + port,
                            "" + (k + 1),
                            "" + controllers.get(k),
                            voters)));
        }
        return started;
    }

    public static void main(String[] arguments) throws InterruptedException {
        Logger.getLogger("").setLevel(Level.SEVERE);
        EmbeddedBroker broker = new EmbeddedBroker(
                Path.of(arguments[0]),
                Integer.parseInt(arguments[1]),
                Map.of(
                        "node.id",
                        arguments[2],
                        "controller.quorum.voters",
                        arguments[4],
                        "listeners",
                        "CLIENT://127.0.0.1:" + arguments[1] + ",CONTROLLER://127.0.0.1:" + arguments[3],
                        "offsets.topic.replication.factor",
                        "3",
                        "min.insync.replicas",
                        "2"));
        try (broker) {
            System.out.println("Started");
            Thread.currentThread().join();
        }
    }
}
