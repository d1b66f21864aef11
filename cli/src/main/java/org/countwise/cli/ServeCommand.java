package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.countwise.cli.server.AllInOne;
import org.countwise.output.files.Folders;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description =
                "Run the three services and the web page on one loopback port. Stopped and started again, it resumes its work.",
        footer = {"%nExample:", "  countwise serve --port 8080 --data-dir countwise-data"})
final class ServeCommand extends Subcommand {
    @Option(names = "--port", paramLabel = "PORT", description = "The HTTP port (default: 8080); 0 takes a free one.")
    int port = 8080;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where the database and the broker keep their files (default: countwise-data).")
    Path folder = Path.of("countwise-data");

    @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "Use this broker instead of an embedded one.")
    @Nullable
    String kafka;

    @Option(
            names = "--broker-port",
            paramLabel = "PORT",
            description = "The embedded broker's loopback port (default: a free one).")
    int brokerPort;

    @Override
    void execute(PrintWriter out, Terminal terminal) throws IOException {
        if (Math.min(port, brokerPort) < 0 || Math.max(port, brokerPort) > 65_535) {
            throw new InputException("", "A port must be from 0 to 65535.");
        }
        if (kafka != null && !kafka.matches("[^\\s,]+:\\d{1,5}(,[^\\s,]+:\\d{1,5})*")) {
            throw new InputException("", "--kafka takes HOST:PORT, not " + Labels.quote(kafka) + ".");
        }
        AllInOne server = AllInOne.durable(folder, port, kafka, brokerPort);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            // The folder will hold trial data, so only its owner may read it.
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
        }
        try (FileChannel lock =
                FileChannel.open(folder.resolve("serve.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new CommandException(
                        "Another countwise serve is using " + folder + ". Stop it, or choose another --data-dir.");
            }
            Folders.delete(folder.resolve(AllInOne.SCRATCH));
            server.start(true);
            terminal.warn(server.warning().stream().toList());
            terminal.say("Countwise is ready at " + server.url() + " (Kafka at " + server.brokerAddress() + ", data in "
                    + folder + "). Stop it with Ctrl-C.");
            server.awaitStop();
        }
    }
}
