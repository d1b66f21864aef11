package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.countwise.input.parse.DateParser;
import org.countwise.input.table.Cell;
import org.countwise.shared.plan.TimeSpec.PartialDates;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    /** Reads the first of a file's dates, which are parted by semicolons, and returns it or why it was refused. */
    private static String parse(String dates, String format, PartialDates partial) {
        DateParser parser = new DateParser(format, partial);
        List<Cell> cells = Arrays.stream(dates.split("; ", -1))
                .map(text -> Cell.of(text, Cell.Marking.NONE))
                .toList();
        cells.forEach(parser::learn);
        DateParser.Result result = parser.parse(cells.get(0));
        return result instanceof DateParser.Parsed parsed
                ? parsed.date().toString()
                : ((DateParser.Refused) result).why();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2014-01-02",
                "2014-01-02T23:59",
                "2014-01-02T23",
                "2014-01-02 08:30:00.5+01:00",
                "20140102",
                "20140102T083000Z",
                "2014/1/2",
                "02JAN2014",
                "2jan14",
                "02JAN2014:08:30:00",
                "02-Jan-2014",
                "2 January 2014",
                "Jan 2, 2014",
                "02.01.2014",
                "2.1.14",
                "02/01/2014; 25/01/2014",
                "1/2/2014 8:30 AM; 1/25/2014",
                "1/2/14; 1/25/14",
                "02/01/14; 25/01/15",
                "02-01-2014; 13-01-2014"
            })
    void usualSpellingsAreRecognised(String dates) {
        assertThat(parse(dates, null, PartialDates.REFUSE)).isEqualTo("2014-01-02");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            02/01/2014                         |             | data.dateFormat
            14/01/02; 15/01/25                 |             | data.dateFormat
            02/01/2014; 25/01/2014; 01/25/2014 |             | has both
            02/01/2014                         | dd/MM/yyyy  | 2014-01-02
            02/01/2014                         | %m/%d/%Y    | 2014-02-01
            02/01/2014                         | month-first | 2014-02-01
            14/01/02                           | YYMMDD8.    | 2014-01-02
            25/01/2014                         | mdy         | not a date in the calendar
            2015-02-29                         |             | not a date in the calendar
            2014-01                            |             | data.partialDates
            12                                 |             | is not a date
            """)
    void aDoubtfulDateIsNeverGuessed(String dates, String format, String expected) {
        assertThat(parse(dates, format, PartialDates.REFUSE)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "2016-02, FIRST, 2016-02-01",
        "2016-02-UN, MIDDLE, 2016-02-15",
        "UNFEB2016, LAST, 2016-02-29",
        "Feb 2016, FIRST, 2016-02-01",
        "02/2016, LAST, 2016-02-29",
        "2016, FIRST, 2016-01-01",
        "2016---07, MIDDLE, 2016-06-30",
        "UN-UNK-2016, LAST, 2016-12-31"
    })
    void aPartialDateIsCompletedAsThePlanSays(String text, PartialDates choice, String date) {
        assertThat(parse(text, null, choice)).isEqualTo(date);
    }

    /** Reads people with events 8 and 7 days before day 1, on the day before it, and on days 1, 10 and 11. They stop treatment on day 11 or never. */
    private static Trial read(IntFunction<String> date, String dayOne) {
        StringBuilder file = new StringBuilder("id,arm,first,last,stop,day\n");
        for (int i = 0; i < 6; i++) {
            for (int offset : new int[] {-8, -7, -1, 0, 9, 10}) {
                file.append(String.join(
                                ",",
                                "P" + i,
                                i % 2 == 0 ? "C" : "T",
                                offset == 10 ? dayOne : "",
                                date.apply(19),
                                i == 1 ? date.apply(10) : "",
                                date.apply(offset)))
                        .append('\n');
            }
            if (i % 3 == 0) {
                file.append(String.join(",", "P" + i, "", "", "", "", date.apply(-3)))
                        .append('\n');
            }
        }
        return Inputs.read("""
                data: {participant: id, arm: arm, day: day, followUp: last, dayOne: first}
                arms: {reference: C}
                baseline: {days: [-7, 1]}
                visits: [{label: A, days: [2, 10]}, {label: B, days: [11, 20]}]
                trigger: {type: time, column: stop, visitTimes: [10, 20]}
                """, file.toString()).trial();
    }

    private static String iso(int offset) {
        return LocalDate.of(2016, 3, 1).plusDays(offset).toString();
    }

    @Test
    void datesSerialsAndStudyDaysAgreeThatThereIsNoDayZero() {
        for (Trial trial : List.of(
                read(DatesTest::iso, iso(0)),
                read(offset -> String.valueOf(20_514 + offset), "20514"),
                read(offset -> String.valueOf(offset < 0 ? offset : offset + 1), iso(0)))) {
            assertThat(trial.baseline().count()).startsWith(4, 3);
            assertThat(trial.baseline().exposure()).containsOnly(8);
            assertThat(trial.count()).startsWith(1, 1, 1, Trial.MISSING);
            assertThat(trial.exposure()).startsWith(9, 10);
        }
    }

    @Test
    void datesThatCannotBecomeStudyDaysAreRefused() {
        assertThatThrownBy(() -> read(DatesTest::iso, "")).hasMessageContainingAll("first is missing", "data.dayOne");
        assertThatThrownBy(() -> read(DatesTest::iso, "1")).hasMessageContaining("(data.dayOne) is not a date");
        assertThatThrownBy(() -> read(offset -> String.valueOf(42_430 + offset), iso(0)))
                .hasMessageContaining("write both as dates");
        assertThatThrownBy(() -> read(offset -> offset == 9 ? "2016" : iso(offset), iso(0)))
                .hasMessageContainingAll("row 6", "partial date");
        assertThatThrownBy(() -> read(offset -> String.valueOf(offset + 1), iso(0)))
                .hasMessageContaining("there is no day 0");
    }
}
