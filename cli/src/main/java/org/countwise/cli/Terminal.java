package org.countwise.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.work.Progress;

/** Shows progress and warnings on standard error. Progress is a bar that redraws itself on a terminal, and plain lines when piped. */
final class Terminal implements Progress {
    static final String CLEAR_LINE = "\r\u001B[K";

    private static final int BAR = 24;
    private static final long REDRAW_NANOS = 100_000_000L;
    private static final long LINE_NANOS = 10_000_000_000L;

    private final PrintWriter err;
    private final boolean interactive = interactive();
    private final Set<String> warned = new HashSet<>();
    private String current = "";
    private long shownAt;

    Terminal(PrintWriter err) {
        this.err = err;
    }

    /** True when standard error is a terminal. Java cannot find that out, so the launcher passes it as a property. */
    static boolean interactive() {
        return Boolean.getBoolean("countwise.terminal");
    }

    /** Asks a question when somebody is at a terminal to answer it. A script is never asked, and agrees. */
    @SuppressWarnings(
            "SystemConsoleNull") // Java 22 to 24 have a console without a terminal, so the launcher's word counts too.
    boolean agrees(String question) {
        Console console = System.console();
        if (console == null || (!interactive && Runtime.version().feature() > 21)) {
            return true;
        }
        return Objects.toString(console.readLine("%s [y/N] ", question), "")
                .strip()
                .matches("(?i)y(es)?");
    }

    @Override
    public synchronized void report(String stage, long done, long total) {
        long now = System.nanoTime();
        boolean fresh = !stage.equals(current);
        if (!fresh && now - shownAt < (interactive ? REDRAW_NANOS : LINE_NANOS)) {
            return;
        }
        current = stage;
        shownAt = now;
        String count = total == 0 ? "" : " " + Numbers.grouped(done) + " of " + Numbers.grouped(total);
        if (interactive) {
            int filled = total == 0 ? 0 : (int) Math.min(BAR, BAR * done / total);
            err.print(CLEAR_LINE
                    + stage
                    + (total == 0 ? "..." : " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "]" + count));
            err.flush();
        } else {
            err.println(stage + (fresh || total == 0 ? "..." : ":" + count));
        }
    }

    synchronized void say(String line) {
        err.println((interactive ? CLEAR_LINE : "") + Labels.printable(line));
        current = "";
    }

    /** Announces another analysis, whose warnings are printed even if an earlier one had the same. */
    synchronized void begin(String heading) {
        warned.clear();
        say(heading);
    }

    void sayWhere(Path folder) {
        say("Results are in " + folder + "; start with " + folder.resolve("report.html"));
    }

    /** Prints a line, unless it has been printed before. */
    synchronized void sayOnce(String line) {
        if (warned.add(line)) {
            say(line);
        }
    }

    /** Prints the warnings that have not been printed before. */
    synchronized void warn(List<String> warnings) {
        warnings.stream().filter(warned::add).forEach(warning -> say("warning: " + warning));
    }

    /** Erases the progress bar. Call this before writing to standard output. */
    synchronized void clear() {
        err.print(interactive ? CLEAR_LINE : "");
        err.flush();
    }
}
