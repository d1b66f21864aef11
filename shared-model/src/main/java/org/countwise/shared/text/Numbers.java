package org.countwise.shared.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses and formats numbers, with a decimal point in every locale and the same digits on every Java version. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d{1,3})?+");
    private static final int LONGEST = 400;

    private Numbers() {}

    /** Parses a finite decimal number. Returns NaN for any other text. */
    public static double parse(String text) {
        if (text.length() > LONGEST || !DECIMAL.matcher(text).matches()) {
            return Double.NaN;
        }
        double value = Double.parseDouble(text);
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    /** Returns the shortest text that reads back as the same double. Infinity is {@code Inf}, and NaN is the empty string. */
    public static String exact(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        if (Double.isInfinite(value)) {
            return value > 0 ? "Inf" : "-Inf";
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return NumberOutput.toString(value, true);
    }

    /** Formats a number with a fixed number of decimals. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return exact(value);
        }
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Formats a number with three decimals, with three significant digits below 0.1, and with no decimals from 1,000 up. Only an extreme one gets an exponent. */
    public static String brief(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value) || size == 0 || (size >= 0.1 && size < 1e6)) {
            return fixed(value, size < 1000 ? 3 : 0);
        }
        if (size >= 1e-9 && size < 0.1) {
            return fixed(value, 2 - (int) Math.floor(Math.log10(size * 1.0005)));
        }
        return String.format(Locale.ROOT, "%.2e", value);
    }

    /** Formats a number with at most three decimals, and no trailing zeros. */
    public static String rounded(double value) {
        return exact(Math.rint(1000 * value) / 1000);
    }

    public static String twoDigits(double value) {
        return new BigDecimal(value)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String pValue(double p) {
        return p < 0.0001 ? "<0.0001" : fixed(p, 4);
    }

    /** Formats a share as a percentage, with no trailing zeros, such as "95%" or "97.5%". */
    public static String percent(double share) {
        return new BigDecimal(exact(share))
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    public static String grouped(long value) {
        StringBuilder digits = new StringBuilder(Long.toString(value));
        for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }
}
