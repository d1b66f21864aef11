package org.countwise.shared.text;

import java.util.List;
import java.util.stream.Collectors;

/** The plan, the data or the request is wrong. Its message may name participants, so it is never logged. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    private final boolean tooLarge;

    public InputException(List<Problem> problems) {
        this(problems, false);
    }

    public InputException(List<Problem> problems, boolean tooLarge) {
        super(problems.stream().map(Problem::message).collect(Collectors.joining("\n")));
        this.tooLarge = tooLarge;
        this.problems = List.copyOf(problems);
    }

    public InputException(String field, String message) {
        this(List.of(new Problem(field, message)));
    }

    /** True when the input was refused for exceeding a limit on its size in bytes. */
    public boolean tooLarge() {
        return tooLarge;
    }

    public List<Problem> problems() {
        return problems;
    }
}
