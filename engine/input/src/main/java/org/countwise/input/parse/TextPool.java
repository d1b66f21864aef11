package org.countwise.input.parse;

import java.util.HashMap;
import java.util.Map;
import org.countwise.shared.plan.Limit;

/** One copy of each text that is held in memory, within the limit. */
final class TextPool {
    private final Map<String, String> texts = new HashMap<>();
    private final long most = Limit.TEXT_BYTES.value();
    private final String file;
    private long size;

    TextPool(String file) {
        this.file = file;
    }

    String kept(String text) {
        String known = texts.putIfAbsent(text, text);
        if (known != null) {
            return known;
        }
        size += text.length() + 4;
        if (size > most) {
            throw Limit.TEXT_BYTES.exceeded("data.file", file + " has");
        }
        return text;
    }
}
