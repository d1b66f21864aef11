package org.countwise.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.countwise.shared.text.FileErrors;
import org.countwise.shared.text.InputException;
import org.jspecify.annotations.Nullable;

/** The bearer token for a server. It is given directly, read from a file or printed by a command. The last two can renew it when it expires. */
public final class Token {
    private final Map<String, String> environment;
    private @Nullable String current;

    public Token(Map<String, String> environment) {
        this.environment = environment;
        current = find();
    }

    public static Token fixed(String token) {
        return new Token(Map.of("COUNTWISE_TOKEN", token));
    }

    synchronized @Nullable String current() {
        return current;
    }

    /** Looks for a new token after one was refused, and returns true when there is a different one to try. */
    synchronized boolean renew(@Nullable String refused) {
        if (Objects.equals(current, refused)) {
            current = find();
        }
        return !Objects.equals(current, refused);
    }

    private @Nullable String find() {
        String command = environment.getOrDefault("COUNTWISE_TOKEN_COMMAND", "");
        String file = environment.getOrDefault("COUNTWISE_TOKEN_FILE", "");
        String source = "COUNTWISE_TOKEN" + (!command.isBlank() ? "_COMMAND" : !file.isBlank() ? "_FILE" : "");
        String token;
        try {
            token = (!command.isBlank()
                            ? output(command)
                            : !file.isBlank() ? Files.readString(Path.of(file)) : environment.getOrDefault(source, ""))
                    .strip();
        } catch (IOException e) {
            throw new InputException("", "Cannot get a token from " + source + ": " + FileErrors.reason(e) + ".");
        }
        if (!token.matches("\\p{Graph}*")) {
            throw new InputException("", source + " gives spaces or characters that cannot be in a token.");
        }
        return token.isEmpty() ? null : token;
    }

    private static String output(String command) throws IOException {
        Process process = new ProcessBuilder(
                        File.separatorChar == '/' ? List.of("sh", "-c", command) : List.of("cmd", "/c", command))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        process.getOutputStream().close();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        int status = process.onExit().join().exitValue();
        if (status != 0) {
            throw new IOException("it ended with the status " + status);
        }
        return printed;
    }
}
