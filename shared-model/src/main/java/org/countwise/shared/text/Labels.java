package org.countwise.shared.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares, matches and prints the labels of arms, visits and levels. They sort by code point, and match as numbers only if that is unambiguous. */
public final class Labels {
    public static final Comparator<String> ORDER = Labels::compare;

    private static final Pattern WHOLE_WITH_ZEROS = Pattern.compile("(-?\\d+)[.,]0+");
    private static final Pattern NEARLY_WHOLE = Pattern.compile("-?\\d{1,6}[.,](0{9}|9{9})\\d{1,12}");
    private static final Pattern JOINER =
            Pattern.compile("(?<=\\p{L})[-_](?=[\\p{L}\\d])|(?<=\\d)[-_](?=\\p{L})|(?<=\\p{L})\\.$");
    private static final Pattern LEADING_ZEROS = Pattern.compile("(?<![\\d.,])0+(?=\\d)");
    private static final int LONGEST_QUOTED = 60;
    private static final int MOST_LISTED = 20;

    private Labels() {}

    private static int compare(String a, String b) {
        int at = 0;
        while (at < a.length() && at < b.length()) {
            int difference = a.codePointAt(at) - b.codePointAt(at);
            if (difference != 0) {
                return difference;
            }
            at += Character.charCount(a.codePointAt(at));
        }
        return a.length() - b.length();
    }

    /** Removes the decimals that pandas, spreadsheets and rounding error add to a whole number, so that {@code 4.0} becomes {@code 4}. */
    public static String plain(String label) {
        Matcher whole = WHOLE_WITH_ZEROS.matcher(label);
        if (whole.matches()) {
            return whole.group(1);
        }
        return label.length() > 11 && NEARLY_WHOLE.matcher(label).matches()
                ? Numbers.exact(Math.rint(Numbers.parse(label.replace(',', '.'))))
                : label;
    }

    /**
     * Finds which of the plan's labels each label in the data stands for. An exact match comes first. Otherwise a label matches the one plan
     * label that is the same number, unless the data spell that number in another way too.
     *
     * @return the index into {@code planned} for each label of {@code found} that has one
     */
    public static Map<String, Integer> match(List<String> planned, Collection<String> found) {
        Map<String, Integer> exact = new HashMap<>();
        Map<Double, Integer> numeric = new HashMap<>();
        for (int k = 0; k < planned.size(); k++) {
            exact.put(planned.get(k), k);
            numeric.merge(number(planned.get(k)), k, (first, second) -> -1);
        }
        Map<Double, Set<String>> spellings = new HashMap<>();
        for (String label : found) {
            spellings.computeIfAbsent(number(label), x -> new HashSet<>()).add(plain(label));
        }
        Map<String, Integer> matches = new HashMap<>();
        for (String label : found) {
            double x = number(label);
            int k = exact.getOrDefault(label, -1);
            if (k < 0 && !Double.isNaN(x)) {
                int candidate = numeric.getOrDefault(x, -1);
                if (candidate >= 0
                        && (spellings.getOrDefault(x, Set.of()).size() == 1
                                || plain(label).equals(plain(planned.get(candidate))))) {
                    k = candidate;
                }
            }
            if (k >= 0) {
                matches.put(label, k);
            }
        }
        return matches;
    }

    /** True when two different labels differ only in letter case or spacing. */
    public static boolean alike(String a, String b) {
        return !a.equals(b) && folded(a).equals(folded(b));
    }

    /** Finds the first two labels that are {@link #alike}, in a collection without duplicates. */
    public static Optional<List<String>> twins(Collection<String> labels) {
        return groups(labels, Labels::folded).stream().findFirst().map(group -> group.subList(0, 2));
    }

    /** Finds the groups of labels that share a {@link #gist}, and so may be spellings of one label. The collection must have no duplicates. */
    public static List<List<String>> lookalikes(Collection<String> labels) {
        return groups(labels, Labels::gist);
    }

    /** Lists every group of {@link #lookalikes} for a message. The text is empty when there is none. */
    public static String listLookalikes(Collection<String> labels) {
        return lookalikes(labels).stream()
                .limit(MOST_LISTED)
                .map(Labels::list)
                .collect(Collectors.joining(", and also "));
    }

    private static List<List<String>> groups(Collection<String> labels, UnaryOperator<String> key) {
        return labels.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(group -> group.size() > 1)
                .toList();
    }

    /** Normalises a label by dropping its letter case, spacing, leading zeros, closing full stop, and the hyphens or underscores between words. */
    public static String gist(String label) {
        return folded(LEADING_ZEROS
                .matcher(JOINER.matcher(plain(label)).replaceAll(""))
                .replaceAll(""));
    }

    private static String folded(String label) {
        return label.toLowerCase(Locale.ROOT).replace(" ", "");
    }

    /** Parses a label as a number, with a decimal point or comma. Returns NaN if it is not one. */
    public static double number(String label) {
        return Numbers.parse(plain(label).replace(',', '.'));
    }

    /** Quotes a label for a message. A long one is shortened, and control characters become spaces. */
    public static String quote(String label) {
        return "\"" + printable(label.length() > LONGEST_QUOTED ? label.substring(0, LONGEST_QUOTED) + "..." : label)
                + "\"";
    }

    public static String printable(String label) {
        StringBuilder text = new StringBuilder();
        label.codePoints().forEach(c -> text.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return text.toString();
    }

    public static String list(Collection<String> labels) {
        return list(labels, MOST_LISTED);
    }

    public static String list(Collection<String> labels, int most) {
        String shown = labels.stream().limit(most).map(Labels::quote).collect(Collectors.joining(", "));
        return labels.size() > most ? shown + " and " + (labels.size() - most) + " more" : shown;
    }

    /** Returns " Did you mean …?" when one of the choices is close to the word, and otherwise a sentence that lists the choices. */
    public static String suggest(String word, Collection<String> choices) {
        String nearest = null;
        int least = Math.max(2, word.length() / 3) + 1;
        for (String choice : choices) {
            if (Math.abs(choice.length() - word.length()) < least && word.length() <= 4 * LONGEST_QUOTED) {
                int distance = distance(word.toLowerCase(Locale.ROOT), choice.toLowerCase(Locale.ROOT));
                if (distance < least && distance < word.length()) {
                    least = distance;
                    nearest = choice;
                }
            }
        }
        return nearest != null ? " Did you mean " + quote(nearest) + "?" : " Choose from " + list(choices) + ".";
    }

    /** Levenshtein's edit distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }

    /** Names a label in a sentence. A bare number gets the noun before it, as in "visit 4", and a label such as "Week 4" does not. */
    public static String named(String noun, String label) {
        return Double.isNaN(number(label)) ? printable(label) : noun + " " + label;
    }

    /** Names an arm and a visit in a sentence, such as "High at visit 4". */
    public static String effect(String arm, String visit) {
        return named("arm", arm) + " at " + named("visit", visit);
    }

    /** Returns a number with its noun, such as "1 row" or "3 rows". */
    public static String count(long number, String noun) {
        return Numbers.grouped(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** Prepares text for comparison. It trims it, replaces non-breaking spaces, drops zero-width ones and composes accents. */
    public static String clean(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= '\u00A0') {
                String spaced = text.replace('\u00A0', ' ')
                        .replace('\u202F', ' ')
                        .replace("\uFEFF", "")
                        .replace("\u200B", "");
                return Normalizer.normalize(spaced, Normalizer.Form.NFC).strip();
            }
        }
        return text.strip();
    }

    /** True when an arm's name says that it is the control. */
    public static boolean namesAControl(String arm) {
        return arm.matches("(?i).*(placebo|control|sham|vehicle).*|pbo");
    }
}
