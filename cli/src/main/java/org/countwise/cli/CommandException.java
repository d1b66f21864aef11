package org.countwise.cli;

/** A command failed for a reason other than the plan or the data, and exits with status 1. The message says what to do. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CommandException(String message) {
        super(message);
    }
}
