package org.countwise.cli;

/** A command failed, through no fault of the plan or the data: exit status 1. The message says what to do. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CommandException(String message) {
        super(message);
    }
}
