package org.countwise.input.parse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Labels;

/**
 * Decides which cells of one file are missing, from the plan's codes and from how the file writes its missing counts.
 */
public final class MissingValues {
    private static final Set<String> MISSING_WORDS = Set.of("na", "n/a", "nan", "<na>", "#n/a", "null", "none", "nat");

    static final String BY_COLUMN =
            " If that code is meant for other columns, list the codes by column, as in data.missing: {COLUMN: [CODE]}.";

    /**
     * Holds codes for a missing value. A numeric code matches any spelling of its number, except one with leading
     * zeros, which is a label.
     */
    private record Codes(Set<String> texts, Set<Double> numbers) {
        static Codes of(List<String> codes) {
            return new Codes(
                    Set.copyOf(codes),
                    codes.stream().map(Labels::number).filter(x -> !x.isNaN()).collect(Collectors.toSet()));
        }

        boolean has(String text, NumberParser parser) {
            return texts.contains(text)
                    || (!numbers.isEmpty()
                            && !NumberParser.hasLeadingZero(text)
                            && numbers.contains(NumberParser.tidy(parser.number(text))));
        }
    }

    private final Codes everywhere;
    private final Map<Integer, Codes> byColumn = new HashMap<>();
    private final DataSpec spec;
    private final NumberParser numbers;
    /** These words stand for a missing count in this file. One that the file marks as text has a quote in front. */
    private final Set<String> countMarkers = new HashSet<>();

    MissingValues(DataSpec spec, Table table, NumberParser numbers) {
        this.spec = spec;
        this.numbers = numbers;
        everywhere = Codes.of(spec.spelling().missing().everywhere());
        spec.spelling().missing().byColumn().forEach((column, codes) -> {
            if (table.has(column)) {
                byColumn.put(table.optional(column), Codes.of(codes));
            }
        });
    }

    void learnCount(String text, boolean literal) {
        if (isMissingWord(text)) {
            countMarkers.add((literal ? "\"" : "") + text);
        }
    }

    /** True when this file writes a missing count in this way. */
    boolean marksCounts(String text, boolean literal) {
        return countMarkers.contains((literal ? "\"" : "") + text);
    }

    public boolean isDeclaredLabel(String text) {
        return spec.spelling().notMissing().contains(text);
    }

    /** True for empty text and for SAS's missing values such as . and .A, which are missing in any column. */
    boolean isBlank(String text) {
        return text.isEmpty() || (isSasDot(text) && !isDeclaredLabel(text));
    }

    /** True when {@code data.missing} lists the text for this column. */
    boolean isCode(int column, String text) {
        Codes own = byColumn.isEmpty() ? null : byColumn.get(column);
        return isFileWide(text) || (own != null && own.has(text, numbers));
    }

    /** True when {@code data.missing} lists the text without saying for which column. */
    boolean isFileWide(String text) {
        return everywhere.has(text, numbers);
    }

    boolean isMissingNumber(int column, String text) {
        return isMissingNumber(text) || isCode(column, text);
    }

    private static boolean isSasDot(String text) {
        return text.charAt(0) == '.'
                && (text.length() == 1
                        || (text.length() == 2 && isSasLetter(text.substring(1).toUpperCase(Locale.ROOT))));
    }

    /** SAS exports a special missing value as its letter alone. */
    static boolean isSasLetter(String text) {
        return text.length() == 1 && (text.charAt(0) == '_' || (text.charAt(0) >= 'A' && text.charAt(0) <= 'Z'));
    }

    /** True for a word such as NA, which is missing among numbers but may be a real label among labels. */
    public static boolean isMissingWord(String text) {
        return text.length() > 1
                && text.length() < 5
                && !Character.isDigit(text.charAt(0))
                && MISSING_WORDS.contains(text.toLowerCase(Locale.ROOT));
    }

    public boolean isMissingNumber(String text) {
        return isBlank(text) || isMissingWord(text);
    }
}
