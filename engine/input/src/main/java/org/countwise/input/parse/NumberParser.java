package org.countwise.input.parse;

import java.util.regex.Pattern;
import org.countwise.input.table.BrokenCells;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** Reads text as numbers in the way that one file writes them. It learns the file's decimal mark in the first pass over the rows. */
public final class NumberParser {
    private static final Pattern POINT = Pattern.compile("[+-]?\\d*\\.\\d+([eE][+-]?\\d+)?");

    private static final Pattern COMMA = Pattern.compile("[+-]?\\d*,\\d+([eE][+-]?\\d+)?");

    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern GROUPED_WITH_POINT =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([, '\u2019]\\d{3}){1,9}(\\.\\d+)?");

    private static final Pattern GROUPED_WITH_COMMA =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([. '\u2019]\\d{3}){1,9}(,\\d+)?");

    /** The rounding error of a spreadsheet, or of single precision, can move a whole number by this much. */
    private static final double ROUNDING = 1e-6;

    public static final String AMBIGUOUS =
            "could be a decimal or a number of thousands. Set data.decimal to point or comma.";

    private final char delimiter;

    private boolean sawPoint;

    private boolean sawComma;

    private boolean sawPlainCount;

    /** The first number such as 1.234 that was read as a decimal, with nothing in the file to show that it is one. */
    private @Nullable String guessed;

    private final DataSpec spec;

    NumberParser(DataSpec spec, Table table) {
        this.spec = spec;
        delimiter = table.delimiter();
    }

    /** Notes whether the file has counts without a decimal mark, which makes a count such as 1.000 doubtful. */
    void learnCount(String text) {
        sawPlainCount = sawPlainCount || (!text.isEmpty() && text.chars().allMatch(Character::isDigit));
    }

    /**
     * Returns the nearest whole number when the value differs from it only by rounding error, and otherwise the value.
     */
    public static double tidy(double value) {
        return Math.abs(value - Math.rint(value)) < ROUNDING ? Math.rint(value) + 0.0 : value;
    }

    /** True for text such as 1,000 or 1.000, whose zeros may be decimals or thousands. */
    static boolean isRoundThousand(String text) {
        return text.endsWith("000") && EITHER.matcher(text).matches();
    }

    /** True when some count in the file is written as a whole number. */
    boolean hasPlainCounts() {
        return sawPlainCount;
    }

    static boolean hasLeadingZero(String text) {
        return text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
    }

    /** Notes what a cell shows about the file's decimal mark. */
    void learn(String text) {
        if ((text.indexOf('.') >= 0 && !sawPoint) || (text.indexOf(',') >= 0 && !sawComma)) {
            boolean clear = !EITHER.matcher(text).matches();
            sawPoint |= clear && POINT.matcher(text).matches();
            sawComma |= clear && COMMA.matcher(text).matches();
        }
    }

    /** Returns the number, or NaN when the text is not a number or could be read as two different ones. */
    public double number(String text) {
        if (isShortWholeNumber(text)) {
            return Integer.parseInt(text);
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

    /** True for up to nine digits and nothing else. Most counts and days are, and they need none of the slower patterns. */
    private static boolean isShortWholeNumber(String text) {
        boolean digits = !text.isEmpty() && text.length() <= 9;
        for (int at = 0; digits && at < text.length(); at++) {
            digits = text.charAt(at) >= '0' && text.charAt(at) <= '9';
        }
        return digits;
    }

    /** Returns the decimal mark for reading a number such as 1.234 or 1,234, or 0 when nothing in the file settles it.
     */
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

    public boolean isAmbiguous(String text) {
        return EITHER.matcher(text).matches() && Double.isNaN(number(text));
    }

    private boolean isUnsettled() {
        return spec.spelling().decimal() == null && !sawPoint;
    }

    /**
     * True when a count such as 1.000 may mean a thousand: nothing shows the file's decimal mark, and other counts
     * have no decimals. A comma-separated file is taken to have decimal points.
     */
    public boolean mayBeThousands(String text, boolean mustBeWhole) {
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

    /** Returns the end of a sentence that says why {@link #number} gave NaN, and what to do. */
    String whyNotANumber(String text) {
        if (isAmbiguous(text)) {
            return AMBIGUOUS;
        }
        if (DateParts.of(text) != null) {
            return "is a date, where a number is needed.";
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
