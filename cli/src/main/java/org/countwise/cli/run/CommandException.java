package org.countwise.cli.run;

/** The server could not be reached, started or used. The message says what to do. */
public final class ServerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ServerException(String message) {
        super(message);
    }
}
