package org.countwise.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.countwise.shared.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest extends FileFormatContract {
    @Override
    protected FileFormat format() {
        return Workbook.FORMAT;
    }

    @Override
    protected byte[] write(List<List<Object>> table) {
        return Format.XLSX.write(table);
    }

    @Override
    protected int firstRowNumber() {
        return 2;
    }

    /** Microsoft's note "Date systems in Excel" gives 5 July 2011 as 40729 and as 39267. */
    @Test
    void bothEpochsGiveTheSameDay() {
        LocalDate day = LocalDate.of(2011, 7, 5);
        WorkbookWriter writer = new WorkbookWriter(List.of(List.of("id", "day"), List.of("a", day)));
        assertThat(rows(writer.bytes()).get(0).cell(1)).isEqualTo(new Cell.Date(day, "40729"));
        assertThat(rows(writer.countingFrom1904().bytes()).get(0).cell(1)).isEqualTo(new Cell.Date(day, "39267"));
    }

    @ParameterizedTest
    @CsvSource({
        "0.5,",
        "1, 1900-01-01",
        "59, 1900-02-28",
        "60,",
        "61, 1900-03-01",
        "40728.9999999999, 2011-07-05",
        "-1,",
        "3e6,"
    })
    void onlyADayOfTheCalendarIsADate(double stored, LocalDate day) {
        assertThat(new ExcelDates(false).cell(stored, 14, "mm-dd-yy"))
                .isEqualTo(day == null ? Cell.of(stored) : new Cell.Date(day, Numbers.exact(stored)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dd/mm/yyyy", "[$-409]d-mmm-yy;@", "mmm", "m/d/yy h:mm AM/PM", "YYYY-MM"})
    void theseFormatsShowADate(String format) {
        assertThat(new ExcelDates(false).cell(40_729, 164, format)).isInstanceOf(Cell.Date.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "General",
                "0.00E+00",
                "0 \"days\"",
                "0\\d",
                "[Red]0.0",
                "h:mm",
                "[h]:mm:ss",
                "[mm]",
                "mm:ss",
                "@"
            })
    void theseDoNot(String format) {
        assertThat(new ExcelDates(false).cell(40_729, 164, format)).isInstanceOf(Cell.Numeric.class);
    }
}
