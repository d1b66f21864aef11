package org.countwise.output.figure;

import org.countwise.output.prose.Prose;

/** A figure's title and caption. */
public record Legend(String title, String caption) {
    private static final Prose WORDS = new Prose("figures");

    /** From the figure's templates, and names and values in turn. */
    public static Legend of(String figure, Object... pairs) {
        return new Legend(WORDS.say(figure + ".title", pairs), WORDS.say(figure + ".caption", pairs));
    }
}
