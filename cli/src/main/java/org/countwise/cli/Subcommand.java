package org.countwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.countwise.cli.remote.RemoteRun;
import org.countwise.cli.remote.ServerClient;
import org.countwise.cli.remote.Token;
import org.countwise.engine.RunOutcome;
import org.countwise.output.files.ResultFolder;
import org.countwise.shared.text.InputException;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The base class of every command. It supplies standard output, the terminal and a few shared helpers. */
abstract class Subcommand implements Callable<Integer> {
    static final String THREADS = "How many threads to use (default: one for each core). Results do not depend on it.";

    static final String SERVER = "The deployment's URL. Its token is in COUNTWISE_TOKEN.";

    @Spec
    CommandSpec spec;

    abstract void execute(PrintWriter out, Terminal terminal) throws IOException;

    @Override
    public final Integer call() throws IOException {
        execute(spec.commandLine().getOut(), new Terminal(spec.commandLine().getErr()));
        return 0;
    }

    static ServerClient client(String url, Terminal terminal) {
        return new ServerClient(url, new Token(System.getenv()), terminal::say);
    }

    /** Waits for an analysis and downloads it. If the server or the token fails, the error says how to fetch the results later. */
    static RunOutcome fetch(RemoteRun run, int revision, ResultFolder results, Terminal terminal) {
        try {
            return run.finish(revision, results, terminal, terminal::sayOnce);
        } catch (CommandException e) {
            throw new CommandException(e.getMessage() + " To look again: countwise results " + run.id() + " --server "
                    + run.server().url());
        }
    }

    /** Prints a run's results, and then throws if a rule has failed. */
    static void show(RunOutcome outcome, Path folder, PrintWriter out, Terminal terminal) {
        terminal.clear();
        out.print(outcome.table());
        out.flush();
        outcome.tipping().forEach(terminal::say);
        String failure = outcome.failure();
        terminal.warn(outcome.warnings().stream()
                .filter(warning -> failure == null || !warning.startsWith(failure))
                .toList());
        if (failure != null) {
            throw new NotConvergedException(failure + " The other rules' results are in " + folder + ".");
        }
        if (outcome.external()) {
            terminal.say("The completed datasets are in " + folder.resolve("completed")
                    + ". Analyse each one, then pool the estimates with countwise pool.");
        } else {
            terminal.sayWhere(folder);
        }
    }

    /** Creates the workers for the {@code --threads} option. Without the option, there is one for each core. */
    static Workers workers(@Nullable Integer threads) {
        if (threads != null && (threads < 1 || threads > 1024)) {
            throw new InputException("", "--threads must be from 1 to 1024, not " + threads + ".");
        }
        return Workers.of(threads == null ? OptionalInt.empty() : OptionalInt.of(threads));
    }
}
