package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.countwise.shared.text.InputException;
import org.countwise.shared.work.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its two streams. */
abstract class Subcommand implements Callable<Integer> {
    static final String THREADS = "How many threads to use (default: one for each core). Results do not depend on it.";

    @Spec
    CommandSpec spec;

    abstract void execute(PrintWriter out, Terminal terminal) throws IOException;

    @Override
    public final Integer call() throws IOException {
        execute(spec.commandLine().getOut(), new Terminal(spec.commandLine().getErr()));
        return 0;
    }

    /** For a {@code --threads} option, which may be absent. */
    static Workers workers(@Nullable Integer threads) {
        if (threads != null && (threads < 1 || threads > 1024)) {
            throw new InputException("", "--threads must be from 1 to 1024, not " + threads + ".");
        }
        return Workers.of(threads == null ? OptionalInt.empty() : OptionalInt.of(threads));
    }
}
