package org.countwise.input.parse;

import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.countwise.input.table.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * The three numbers of a written date, before they are checked against the calendar. A part that is unknown is {@link #UNKNOWN}.
 *
 * @param separator 0 when the spelling shows the order, which is then year, month and day; otherwise the mark between the numbers
 */
record DateParts(int first, int second, int third, char separator) {
    static final int UNKNOWN = -1;

    private static final int LONGEST = 48;
    private static final String TIME = "(?:(?:T|,? +|:)(?:\\d\\d?|-|UN):[-\\d:.,+ A-Z]*|T\\d{2,6}Z?)?";
    private static final String PART = "(\\d\\d?|UNK?|UK|NK|XX|--?|\\?\\?)";
    private static final Pattern YEAR_FIRST = pattern("(\\d{4})([-/.])" + PART + "\\2" + PART + "\\.?");
    private static final Pattern YEAR_AND_MONTH = pattern("([12]\\d{3})[-/](\\d\\d?|-+)-{0,2}");
    private static final Pattern MONTH_AND_YEAR = pattern("(\\d\\d?)[-/]([12]\\d{3})");
    private static final Pattern COMPACT = pattern("((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)");
    private static final Pattern NUMBERS = pattern(PART + "([-/.]) ?" + PART + "\\2 ?(\\d{4}|\\d\\d)");
    private static final Pattern DAY_AND_NAME =
            pattern("(?:" + PART + "[-/. ]{0,2})?([A-Z]{3,9})[-/., ]{0,2}(\\d{4}|\\d\\d)");
    private static final Pattern NAME_AND_DAY = pattern("([A-Z]{3,9})\\.?[-/ ](\\d\\d?),?[-/ ](\\d{4})");
    private static final Pattern YEAR_AND_NAME = pattern("(\\d{4})[-/ ]?([A-Z]{3,9})[-/ ]?" + PART);

    private static Pattern pattern(String date) {
        return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
    }

    /** Splits a date, and drops any time of day. Returns null for text that is not spelled like a date. */
    static @Nullable DateParts of(String text) {
        if (isIsoDate(text)) {
            return ordered(
                    Integer.parseInt(text, 0, 4, 10),
                    Integer.parseInt(text, 5, 7, 10),
                    Integer.parseInt(text, 8, 10, 10));
        }
        if (text.length() < 6 || text.length() > LONGEST) {
            return null;
        }
        DateParts numeric = inNumbers(text);
        return numeric != null ? numeric : withMonthName(text);
    }

    /** True for 2014-01-02, alone or before a time of day. Most dates are written so, and they need none of the slower patterns. */
    private static boolean isIsoDate(String text) {
        boolean fits = text.length() == 10
                || (text.length() > 13 && (text.charAt(10) == 'T' || text.charAt(10) == ' ') && text.charAt(13) == ':');
        for (int at = 0; fits && at < 10; at++) {
            char c = text.charAt(at);
            fits = (at == 4 || at == 7) ? c == '-' : (c >= '0' && c <= '9');
        }
        return fits;
    }

    private static @Nullable DateParts inNumbers(String text) {
        Matcher found = YEAR_FIRST.matcher(text);
        if (found.matches()) {
            return ordered(part(found, 1), part(found, 3), part(found, 4));
        }
        if (found.usePattern(NUMBERS).matches()) {
            return new DateParts(
                    part(found, 1),
                    part(found, 3),
                    part(found, 4),
                    found.group(2).charAt(0));
        }
        if (found.usePattern(COMPACT).matches()) {
            return ordered(part(found, 1), part(found, 2), part(found, 3));
        }
        if (found.usePattern(YEAR_AND_MONTH).matches()) {
            return ordered(part(found, 1), part(found, 2), UNKNOWN);
        }
        return found.usePattern(MONTH_AND_YEAR).matches() ? ordered(part(found, 2), part(found, 1), UNKNOWN) : null;
    }

    private static @Nullable DateParts withMonthName(String text) {
        Matcher found = DAY_AND_NAME.matcher(text);
        if (found.matches()) {
            // Jan-14 could be a day or a year, so a year of two digits needs a day before the month.
            return found.group(1) == null && found.group(3).length() == 2
                    ? null
                    : named(fullYear(part(found, 3)), found.group(2), part(found, 1));
        }
        if (found.usePattern(NAME_AND_DAY).matches()) {
            return named(part(found, 3), found.group(1), part(found, 2));
        }
        return found.usePattern(YEAR_AND_NAME).matches() ? named(part(found, 1), found.group(2), part(found, 3)) : null;
    }

    private static @Nullable DateParts named(int year, String name, int day) {
        String upper = name.toUpperCase(Locale.ROOT);
        for (Month month : Month.values()) {
            if (month.name().startsWith(upper)) {
                return ordered(year, month.getValue(), day);
            }
        }
        return upper.equals("UNK") ? ordered(year, UNKNOWN, day) : null;
    }

    private static int part(Matcher found, int group) {
        String text = found.group(group);
        return text != null && Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : UNKNOWN;
    }

    static DateParts ordered(int year, int month, int day) {
        return new DateParts(year, month, day, '\0');
    }

    /** Takes a year of two digits to lie from 1950 to 2049. */
    private static int fullYear(int year) {
        return year < 0 || year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
    }

    boolean isOrdered() {
        return separator == 0;
    }

    /** Returns the year, month and day, given the order in which they were written. */
    DateParts in(DateOrder order) {
        return switch (order) {
            case DAY_FIRST -> ordered(fullYear(third), second, first);
            case MONTH_FIRST -> ordered(fullYear(third), first, second);
            case YEAR_FIRST -> ordered(fullYear(first), second, third);
        };
    }
}
