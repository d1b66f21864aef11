package org.countwise.output.adam;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Hands out names that a transport file of version 5 can hold, each once: a letter, then up to seven letters, digits or underscores. */
final class SasNames {
    private static final int LONGEST_NAME = 8;
    private static final int LONGEST_LABEL = 40;

    private SasNames() {}

    /** Returns a name for each text, avoiding those that are {@code taken}. Texts that are already legal names, apart from their case, get the first choice. */
    static List<String> of(List<String> texts, Collection<String> taken) {
        Set<String> used = new HashSet<>(taken);
        String[] names = new String[texts.size()];
        for (int k = 0; k < names.length; k++) {
            String name = legal(texts.get(k));
            if (name.equalsIgnoreCase(texts.get(k)) && used.add(name)) {
                names[k] = name;
            }
        }
        for (int k = 0; k < names.length; k++) {
            String stem = legal(texts.get(k));
            for (int copy = 1; names[k] == null; copy++) {
                String number = copy == 1 ? "" : Integer.toString(copy);
                String name = stem.substring(0, Math.min(stem.length(), LONGEST_NAME - number.length())) + number;
                if (used.add(name)) {
                    names[k] = name;
                }
            }
        }
        return List.of(names);
    }

    static String legal(String text) {
        String name = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^A-Z0-9_]+", "_")
                .replaceAll("^_+|_+$", "");
        name = name.matches("[A-Z].*") ? name : "V" + name;
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }

    /** Cuts labels to at most 40 bytes. One that is cut ends in a tilde and a number, which keeps it apart from the others. */
    static List<String> labels(List<String> texts) {
        Set<String> used = new HashSet<>(texts);
        return texts.stream()
                .map(text -> text.getBytes(UTF_8).length <= LONGEST_LABEL
                        ? text
                        : IntStream.iterate(1, k -> k + 1)
                                .mapToObj(k -> cut(text, "~" + k))
                                .filter(used::add)
                                .findFirst()
                                .orElseThrow())
                .toList();
    }

    private static String cut(String text, String mark) {
        CharBuffer characters = CharBuffer.wrap(text);
        UTF_8.newEncoder().encode(characters, ByteBuffer.allocate(LONGEST_LABEL - mark.length()), true);
        return text.substring(0, characters.position()) + mark;
    }
}
