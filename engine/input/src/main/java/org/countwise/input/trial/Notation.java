package org.countwise.input.trial;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** How one file writes numbers and missing values. It learns from the file before it reads anything. */
final class Notation {
    private static final Set<String> MISSING_WORDS = Set.of("na", "n/a", "nan", "<na>", "#n/a", "null", "none", "nat");
    private static final Pattern POINT = Pattern.compile("[+-]?\\d*\\.\\d+([eE][+-]?\\d+)?");
    private static final Pattern COMMA = Pattern.compile("[+-]?\\d*,\\d+([eE][+-]?\\d+)?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED_WITH_POINT =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([, '\u2019]\\d{3}){1,9}(\\.\\d+)?");
    private static final Pattern GROUPED_WITH_COMMA =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([. '\u2019]\\d{3}){1,9}(,\\d+)?");

    private final DataSpec spec;
    private final char delimiter;
    /** The markers that stand for a missing count here, with a quote in front of those that the file marks as text. */
    private final Set<String> countMarkers = new HashSet<>();

    private boolean sawPoint;
    private boolean sawComma;

    Notation(DataSpec spec, char delimiter) {
        this.spec = spec;
        this.delimiter = delimiter;
    }

    /** Looks at a cell that may hold a number, for what it shows of the decimal mark. */
    void learn(String text) {
        if ((text.indexOf('.') >= 0 && !sawPoint) || (text.indexOf(',') >= 0 && !sawComma)) {
            boolean clear = !EITHER.matcher(text).matches();
            sawPoint |= clear && POINT.matcher(text).matches();
            sawComma |= clear && COMMA.matcher(text).matches();
        }
    }

    void learnCount(String text, boolean literal) {
        if (isMissingWord(text)) {
            countMarkers.add((literal ? "\"" : "") + text);
        }
    }

    /** Whether this file writes a missing count in this way. */
    boolean marksCounts(String text, boolean literal) {
        return countMarkers.contains((literal ? "\"" : "") + text);
    }

    boolean isDeclaredLabel(String text) {
        return spec.spelling().notMissing().contains(text);
    }

    /** Empty, or one of SAS's dots, or what the plan declares: missing in any column. */
    boolean isBlank(String text) {
        return text.isEmpty() || spec.spelling().missing().contains(text) || (isSasDot(text) && !isDeclaredLabel(text));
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

    /** A word such as NA, which is missing among numbers but may be a real label among labels. */
    static boolean isMissingWord(String text) {
        return text.length() > 1
                && text.length() < 5
                && !Character.isDigit(text.charAt(0))
                && MISSING_WORDS.contains(text.toLowerCase(Locale.ROOT));
    }

    boolean isMissingNumber(String text) {
        return isBlank(text) || isMissingWord(text);
    }

    /** The number, or NaN for text that is none or that could be two. */
    double number(String text) {
        if (text.length() == 1 && text.charAt(0) >= '0' && text.charAt(0) <= '9') {
            return text.charAt(0) - '0';
        }
        String signed = text.replace('\u2212', '-');
        if (EITHER.matcher(signed).matches()) {
            char decimal = decimalMark(signed.indexOf('.') >= 0);
            return decimal == 0
                    ? Double.NaN
                    : Numbers.parse(
                            signed.replace(decimal == '.' ? "," : ".", "").replace(',', '.'));
        }
        double plain = Numbers.parse(COMMA.matcher(signed).matches() ? signed.replace(',', '.') : signed);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        if (GROUPED_WITH_POINT.matcher(signed).matches()) {
            return Numbers.parse(signed.replaceAll("[, '\u2019]", ""));
        }
        return GROUPED_WITH_COMMA.matcher(signed).matches()
                ? Numbers.parse(signed.replaceAll("[. '\u2019]", "").replace(',', '.'))
                : Double.NaN;
    }

    /** For a number like 1.234 or 1,234: this file's decimal mark, or 0 when nothing settles it. */
    private char decimalMark(boolean hasPoint) {
        if (hasPoint && delimiter == 0) {
            return '.';
        }
        if (spec.spelling().decimal() != null) {
            return spec.spelling().decimal() == DataSpec.Decimal.POINT ? '.' : ',';
        }
        if (hasPoint && (delimiter == ',' || (delimiter != ';' && !sawComma))) {
            return '.';
        }
        if (sawPoint == sawComma) {
            return 0;
        }
        return sawPoint ? '.' : ',';
    }

    boolean isAmbiguous(String text) {
        return EITHER.matcher(text).matches() && Double.isNaN(number(text));
    }

    /** Why {@link #number} gave NaN, and what to do. */
    String whyNotANumber(String text) {
        return isAmbiguous(text)
                ? "could be a decimal or a number of thousands. Set data.decimal to point or comma."
                : "is not a number. If it marks a missing value, list it in data.missing.";
    }

    boolean sameValue(String a, String b) {
        return a.equals(b)
                || Labels.plain(a).equals(Labels.plain(b))
                || (!a.startsWith("0") && !b.startsWith("0") && number(a) == number(b));
    }
}
