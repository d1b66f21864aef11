package org.countwise.input.parse;

import java.util.HashMap;
import java.util.Map;
import org.countwise.shared.text.Labels;

/** Matches an id such as {@code 6.0}, as pandas writes a whole number, to the participant file's {@code 6}, and the other way round. */
final class ListedIds {
    /** This holds each listed id under its plain spelling. Where two share one, it holds an empty text. */
    private final Map<String, String> byPlainSpelling = new HashMap<>();

    void add(String id) {
        byPlainSpelling.merge(plain(id), id, (first, second) -> first.equals(second) ? first : "");
    }

    /** Returns the id as the participant file spells it, or unchanged when that file has no single match. */
    String spelling(String id) {
        String listed = byPlainSpelling.isEmpty() ? "" : byPlainSpelling.getOrDefault(plain(id), "");
        return listed.isEmpty() ? id : listed;
    }

    private static String plain(String id) {
        return id.endsWith("0") && !NumberParser.isRoundThousand(id) ? Labels.plain(id) : id;
    }
}
