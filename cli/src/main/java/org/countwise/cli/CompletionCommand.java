package org.countwise.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "Print a script that completes commands and options in bash or zsh.",
        footer = {"%nExample:", "  source <(countwise completion)"})
final class CompletionCommand extends Subcommand {
    private enum Shell {
        BASH,
        ZSH
    }

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. One script serves both.")
    Shell shell = Shell.BASH;

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        out.println(AutoComplete.bash("countwise", spec.root().commandLine()));
    }
}
