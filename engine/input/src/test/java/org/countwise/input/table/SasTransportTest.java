package org.countwise.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SasTransportTest extends FileFormatContract {
    @Override
    protected FileFormat format() {
        return SasTransport.FORMAT;
    }

    @Override
    protected byte[] write(List<List<Object>> table) {
        return Format.XPT.write(table);
    }

    @Override
    protected boolean recordsItsLength() {
        return false;
    }

    /** The kinds are the categories in SAS 9.4 Formats and Informats: Reference. */
    @ParameterizedTest
    @CsvSource({
        "DATE9., DATE",
        "yymmdd10, DATE",
        "DDMMYYP, DATE",
        "E8601DA, DATE",
        "IS8601DA, DATE",
        "DATETIME20.3, DATETIME",
        "E8601DT, DATETIME",
        "DTDATE, DATETIME",
        "TIME8., PLAIN",
        "E8601TM, PLAIN",
        "BEST12., PLAIN",
        "DAYGRP, PLAIN",
        "'', PLAIN"
    })
    void theDisplayFormatSaysWhatANumberIs(String format, SasNumberKind kind) {
        assertThat(SasNumberKind.of(format)).isEqualTo(kind);
    }

    @Test
    void aDateKeepsItsStoredNumberAndOneBeyondTheCalendarStaysANumber() {
        assertThat(SasNumberKind.DATE.cell(19_725)).isEqualTo(new Cell.Date(LocalDate.of(2014, 1, 2), "19725"));
        assertThat(SasNumberKind.DATE.cell(1e300)).isEqualTo(Cell.of(1e300));
    }
}
