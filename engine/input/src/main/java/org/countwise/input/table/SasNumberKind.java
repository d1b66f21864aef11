package org.countwise.input.table;

import java.time.LocalDate;
import java.util.regex.Pattern;

/** What a SAS number stands for. SAS has no date type: only a column's display format says that it counts days or seconds since 1960. */
enum SasNumberKind {
    PLAIN,
    DATE,
    DATETIME;

    private static final LocalDate EPOCH = LocalDate.of(1960, 1, 1);
    private static final double SECONDS_IN_A_DAY = 86_400;
    private static final String WIDTH = "\\d*\\.?\\d*";

    private static final Pattern DATETIMES = Pattern.compile(
            "(?i)(DATETIME|DATEAMPM|MDYAMPM|(B|E|IS)8601(D[NTXZ]|LX)|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|NLDATM[A-Z]*|EURDFDT)"
                    + WIDTH);

    private static final Pattern DATES = Pattern.compile(
            "(?i)(DATE|(B|E|IS)8601DA|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|MONYY|YYMON|DAY|DOWNAME|JULDAY|JULIAN"
                    + "|MONNAME|MONTH|QTRR?|YEAR|WEEK(DAT[EX]|DAY|[UVW])|WORDDAT[EX]|NLDATE[A-Z]*|EURDF(DD|DE|DN|DWN|MN|MY|WDX|WKX)|MINGUO|NENGO)"
                    + WIDTH);

    /** Returns the kind for a format's name, with or without its width, as in DATE9. A time of day alone is a plain number. */
    static SasNumberKind of(String format) {
        if (DATETIMES.matcher(format.trim()).matches()) {
            return DATETIME;
        }
        return DATES.matcher(format.trim()).matches() ? DATE : PLAIN;
    }

    Cell cell(double number) {
        return this == PLAIN
                ? Cell.of(number)
                : Cell.Date.after(EPOCH, this == DATE ? number : number / SECONDS_IN_A_DAY, number);
    }
}
