package org.countwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.countwise.engine.study.StudyRunningException;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Product;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.support.Lifecycle;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code countwise} command. It starts Quarkus only for the commands that need the services. */
@QuarkusMain
@Command(
        name = "countwise",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "Countwise " + Product.VERSION,
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Reference-based sensitivity analysis for repeated counts in clinical trials.",
        footer = {
            "%nExample:",
            "  countwise run examples/epilepsy/plan.yaml",
            "%nExit status: 0 done; 2 bad usage, plan or data; 3 no convergence; 1 anything else."
        })
public final class Main {
    private static final List<String> COMMANDS = List.of(
            "init",
            "check",
            "run",
            "sap",
            "reproduce",
            "compare",
            "pool",
            "serve",
            "results",
            "cancel",
            "resume",
            "size",
            "simulate",
            "verify",
            "completion");

    /** Set to halt the JVM at the end, when shutting down the threads that were started for one run would be slow. */
    static volatile boolean leaveAtOnce;

    Main() {}

    public static void main(String... arguments) {
        if (arguments.length == 0 || !arguments[0].equals("serve")) {
            // Libraries' log lines are of no use on a terminal.
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "WARN");
        }
        int status = execute(stream(FileDescriptor.out), stream(FileDescriptor.err), arguments);
        if (leaveAtOnce) {
            Runtime.getRuntime().halt(status);
        }
        System.exit(status);
    }

    private static PrintWriter stream(FileDescriptor descriptor) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8), true);
    }

    /** Runs one command, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new Main());
        // Picocli takes time to set up each subcommand, so only the one that was asked for is added.
        boolean one = arguments.length > 0 && COMMANDS.contains(arguments[0]) && !arguments[0].equals("completion");
        (one ? List.of(arguments[0]) : COMMANDS).forEach(name -> line.addSubcommand(name, command(name)));
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, unused) -> usage(error, err))
                .setExecutionExceptionHandler((error, command, parsed) -> report(error, err));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            return report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static Object command(String name) {
        return switch (name) {
            case "init" -> new InitCommand();
            case "check" -> new CheckCommand();
            case "run" -> new RunCommand();
            case "sap" -> new SapCommand();
            case "reproduce" -> new ReproduceCommand();
            case "compare" -> new CompareCommand();
            case "pool" -> new PoolCommand();
            case "serve" -> new ServeCommand();
            case "results" -> new ResultsCommand();
            case "cancel" -> new CancelCommand();
            case "resume" -> new ResumeCommand();
            case "size" -> new SizeCommand();
            case "simulate" -> new SimulateCommand();
            case "verify" -> new VerifyCommand();
            default -> new CompletionCommand();
        };
    }

    private static int usage(CommandLine.ParameterException error, PrintWriter err) {
        err.println("error: " + error.getMessage());
        if (error.getCommandLine().getParseResult().originalArgs().isEmpty()) {
            error.getCommandLine().usage(err);
            return 2;
        }
        CommandLine.UnmatchedArgumentException.printSuggestions(error, err);
        err.println("See " + error.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return 2;
    }

    private static int report(Throwable error, PrintWriter err) {
        err.print(Terminal.interactive() ? Terminal.CLEAR_LINE : "");
        if (error instanceof InputException input) {
            input.problems()
                    .forEach(problem ->
                            problem.message().lines().forEach(line -> err.println("error: " + Labels.printable(line))));
            return 2;
        }
        if (error instanceof NotConvergedException
                || error instanceof CommandException
                || error instanceof StudyRunningException) {
            err.println("error: " + Labels.printable(String.valueOf(error.getMessage())));
            return error instanceof NotConvergedException ? 3 : 1;
        }
        if (error instanceof OutOfMemoryError) {
            err.println(
                    "error: Java ran out of memory. Give it more, such as with COUNTWISE_JAVA_OPTS=-Xmx4g, or ask for fewer imputations or threads.");
        } else if (error instanceof UncheckedIOException || error instanceof IOException) {
            err.println("error: A file could not be read or written: " + requireNonNullElse(error.getCause(), error));
        } else {
            err.println("error: This is a fault in Countwise " + Product.VERSION + ". Please report it: "
                    + Lifecycle.describe(error) + ": " + error.getMessage());
        }
        return 1;
    }
}
