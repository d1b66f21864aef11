package org.countwise.input.table;

import java.util.Locale;
import java.util.Optional;

/** The order of the parts of a date that is written in numbers alone, such as 02/01/2014. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST;

    /** Returns the order that a pattern gives, whether it is written as dd/mm/yyyy, %d/%m/%Y, DDMMYY10., dmy or day-first. */
    public static Optional<DateOrder> of(String pattern) {
        String letters = pattern.toLowerCase(Locale.ROOT)
                .replaceAll("month|mon|%b", "m")
                .replace("day", "d")
                .replace("year", "y")
                .replaceAll("[^a-z]", "")
                .replaceAll("(.)\\1+", "$1")
                .replaceFirst("t?hms?$", "");
        return Optional.ofNullable(
                switch (letters) {
                    case "dmy", "dfirst" -> DAY_FIRST;
                    case "mdy", "mfirst" -> MONTH_FIRST;
                    case "ymd", "yfirst" -> YEAR_FIRST;
                    default -> null;
                });
    }
}
