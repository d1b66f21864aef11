package org.countwise.input.table;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a workbook's dates. Excel stores a date as a number of days, and only the cell's number format says that it is one. */
final class ExcelDates {
    /** These are the built-in date formats of East Asian versions, which a workbook uses by id without spelling them out. */
    private static final Set<Integer> REGIONAL = Set.of(27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58);

    /** This matches the parts of a format that print no part of the value: quoted or escaped text, padding, colours and locales. */
    private static final Pattern DECORATION =
            Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm");

    /** A format shows a date when it has a day or a year, or an m that no hour or second makes a minute. */
    private static final Pattern DATE = Pattern.compile("(?is).*[dy].*|(?!.*[hs\\[]).*m.*");

    private static final LocalDate EPOCH_1900 = LocalDate.of(1899, 12, 30);
    private static final LocalDate EPOCH_1904 = LocalDate.of(1904, 1, 1);

    /** Excel counts a 29 February 1900, which did not exist, as this day. */
    private static final int FALSE_LEAP_DAY = 60;

    /** Arithmetic can leave a midnight this fraction of a day short, which is less than Excel's millisecond. */
    private static final double ROUNDING = 5e-9;

    private final boolean from1904;
    private final Map<Integer, Boolean> isDate = new HashMap<>();

    ExcelDates(boolean from1904) {
        this.from1904 = from1904;
    }

    /** Returns a date when the format shows one, and otherwise the number. */
    Cell cell(double number, @Nullable Integer formatId, @Nullable String format) {
        if (formatId == null || !isDate.computeIfAbsent(formatId, id -> showsDate(id, format))) {
            return Cell.of(number);
        }
        double day = Math.floor(number + ROUNDING);
        if (from1904) {
            return Cell.Date.after(EPOCH_1904, day, number);
        }
        return day < 1 || day == FALSE_LEAP_DAY
                ? Cell.of(number)
                : Cell.Date.after(EPOCH_1900, day < FALSE_LEAP_DAY ? day + 1 : day, number);
    }

    private static boolean showsDate(int id, @Nullable String format) {
        if (format == null) {
            return REGIONAL.contains(id);
        }
        // Excel allows a format 255 characters, and the cut bounds the patterns' work on a damaged file.
        return DATE.matcher(DECORATION
                        .matcher(format.substring(0, Math.min(255, format.length())))
                        .replaceAll(""))
                .matches();
    }
}
