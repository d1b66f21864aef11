package org.countwise.input.trial;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.countwise.input.table.BrokenCells;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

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

    private static final Pattern DATE = Pattern.compile(
            "(?i)(\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}|\\d\\d?[- ]?[a-z]{3,9}[- ]?\\d{2,4}|[a-z]{3,9}\\.? \\d\\d?,? \\d{4})([T :].*)?");
    /** How far from a whole number the rounding error of a spreadsheet or of single precision can leave one. */
    private static final double ROUNDING = 1e-6;

    static final String AMBIGUOUS = "could be a decimal or a number of thousands. Set data.decimal to point or comma.";
    static final String BY_COLUMN =
            " If that code is meant for other columns, list the codes by column, as in data.missing: {COLUMN: [CODE]}.";

    /** Codes for a missing value. A number is one in any spelling but with leading zeros, which make it a label. */
    private record Codes(Set<String> texts, Set<Double> numbers) {
        static Codes of(List<String> codes) {
            return new Codes(
                    Set.copyOf(codes),
                    codes.stream().map(Labels::number).filter(x -> !x.isNaN()).collect(Collectors.toSet()));
        }

        boolean has(String text, Notation notation) {
            return texts.contains(text)
                    || (!numbers.isEmpty() && !hasLeadingZero(text) && numbers.contains(tidy(notation.number(text))));
        }
    }

    private final Codes everywhere;
    private final Map<Integer, Codes> byColumn = new HashMap<>();
    private final DataSpec spec;
    private final char delimiter;
    /** The markers that stand for a missing count here, with a quote in front of those that the file marks as text. */
    private final Set<String> countMarkers = new HashSet<>();

    private boolean sawPoint;
    private boolean sawComma;

    private boolean sawPlainCount;
    /** The first number such as 1.234 that was read as a decimal, with nothing in the file to show that it is one. */
    private @Nullable String guessed;

    Notation(DataSpec spec, Table table) {
        this.spec = spec;
        delimiter = table.delimiter();
        everywhere = Codes.of(spec.spelling().missing().everywhere());
        spec.spelling().missing().byColumn().forEach((column, codes) -> {
            if (table.has(column)) {
                byColumn.put(table.optional(column), Codes.of(codes));
            }
        });
    }

    /** The whole number that a value misses only by rounding error, or else the value. */
    static double tidy(double value) {
        return Math.abs(value - Math.rint(value)) < ROUNDING ? Math.rint(value) + 0.0 : value;
    }

    static boolean hasLeadingZero(String text) {
        return text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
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
        sawPlainCount = sawPlainCount || (!text.isEmpty() && text.chars().allMatch(Character::isDigit));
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

    /** Empty, or one of SAS's dots: missing in any column. */
    boolean isBlank(String text) {
        return text.isEmpty() || (isSasDot(text) && !isDeclaredLabel(text));
    }

    /** Whether {@code data.missing} lists the text for this column. */
    boolean isCode(int column, String text) {
        Codes own = byColumn.isEmpty() ? null : byColumn.get(column);
        return isFileWide(text) || (own != null && own.has(text, this));
    }

    /** Whether {@code data.missing} lists the text without saying for which column. */
    boolean isFileWide(String text) {
        return everywhere.has(text, this);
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
            // A format that stores numbers gives them with a point, but never with a closing zero: that is text.
            char decimal = delimiter == 0
                            && signed.contains(".")
                            && (spec.spelling().decimal() == null || !signed.endsWith("0"))
                    ? '.'
                    : decimalMark(signed.contains("."));
            if (guessed == null
                    && decimal == '.'
                    && isUnsettled()
                    && delimiter != 0
                    && (delimiter != ',' || (sawPlainCount && text.endsWith("000")))) {
                guessed = text;
            }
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

    private boolean isUnsettled() {
        return spec.spelling().decimal() == null && !sawPoint;
    }

    /**
     * Whether a count such as 1.000 was read as a decimal only for want of other signs, where other counts have no
     * decimals. A file with commas between its cells has decimal points.
     */
    boolean mayBeThousands(String text, boolean mustBeWhole) {
        return text.length() > 4
                && isUnsettled()
                && sawPlainCount
                && delimiter != ','
                && text.contains(".")
                && (mustBeWhole || delimiter != 0)
                && EITHER.matcher(text).matches()
                && number(text) < 1000;
    }

    void report(String file, Problems problems) {
        if (guessed != null) {
            problems.warn(file + ": " + Labels.quote(guessed) + " was read as a decimal, but " + AMBIGUOUS);
        }
    }

    /** Why {@link #number} gave NaN, and what to do. */
    String whyNotANumber(String text) {
        if (isAmbiguous(text)) {
            return AMBIGUOUS;
        }
        if (DATE.matcher(text).matches()) {
            return "is a date, where a number is needed. For a time, give the study day: the days since the participant's start.";
        }
        return BrokenCells.fault(text)
                .orElse(
                        text.startsWith("=")
                                ? "is a formula without its result. Save the values in its place."
                                : "is not a number. If it marks a missing value, list it in data.missing.");
    }

    boolean sameValue(String a, String b) {
        return a.equals(b)
                || Labels.plain(a).equals(Labels.plain(b))
                || (!a.startsWith("0") && !b.startsWith("0") && number(a) == number(b));
    }
}
