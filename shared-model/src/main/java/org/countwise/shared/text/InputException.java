package org.countwise.shared.text;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The plan, the data or the request is wrong. Its message may name participants, so it is never logged. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    private final boolean tooLarge;
    private final boolean shareable;

    public InputException(List<Problem> problems) {
        this(problems, false);
    }

    public InputException(List<Problem> problems, boolean tooLarge) {
        this(problems, tooLarge, false);
    }

    private InputException(List<Problem> problems, boolean tooLarge, boolean shareable) {
        super(problems.stream().map(Problem::message).collect(Collectors.joining("\n")));
        this.tooLarge = tooLarge;
        this.shareable = shareable;
        this.problems = List.copyOf(problems);
    }

    public InputException(String field, String message) {
        this(List.of(new Problem(field, message)));
    }

    /** True when the input was refused for exceeding a limit on its size in bytes. */
    public boolean tooLarge() {
        return tooLarge;
    }

    /** Runs a step that reads no participant's data, and marks its refusal as safe to publish. */
    public static <T> T beforeAnyData(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e.asShareable();
        }
    }

    /** The same refusal, marked as holding no participant's data. */
    public InputException asShareable() {
        return new InputException(problems, tooLarge, true);
    }

    /** True only when the message is known to hold no participant's data. */
    public boolean shareable() {
        return shareable;
    }

    public List<Problem> problems() {
        return problems;
    }
}
