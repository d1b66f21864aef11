package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterInputStream;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatasetJsonTest extends FileFormatContract {
    private static final String COLUMNS =
            "'columns':[{'name':'id','dataType':'string','extra':{'name':'x'}},{'name':'n','dataType':'decimal'}]";

    @Override
    protected FileFormat format() {
        return DatasetJson.FORMAT;
    }

    @Override
    protected byte[] write(List<List<Object>> table) {
        return Format.JSON.write(table);
    }

    @Test
    void aDecimalMayHaveCommasBetweenItsThousands() {
        assertThat(texts(json("{COLUMNS,'rows':[['1,344','1,344'],['b','-1,234,567.5']]}")
                        .getBytes(UTF_8)))
                .containsExactly(List.of("id", "n"), List.of("1,344", "1344"), List.of("b", "-1234567.5"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6, 9})
    void aZlibStreamIsUnpacked(int level) throws IOException {
        byte[] plain = json("{COLUMNS}\n['a',1]\n['b',2]\n").getBytes(UTF_8);
        byte[] packed = new DeflaterInputStream(new ByteArrayInputStream(plain), new Deflater(level)).readAllBytes();
        assertThat(texts(packed)).hasSize(3).isEqualTo(texts(plain));
    }

    @Test
    void partialDatesStayTextAndLongIdsKeepTheirDigits() {
        Row row =
                rows(json("{'columns':[{'name':'a','dataType':'date'},{'name':'b','dataType':'date'},{'name':'c','dataType':'integer'},{'name':'d','dataType':'integer','displayFormat':'DATE9.'}],"
                                        + "'rows':[['2014-01','2014-02-30',9007199254740993,19725]]}")
                                .getBytes(UTF_8))
                        .get(0);
        assertThat(row.cells())
                .containsExactly(
                        new Cell.Text("2014-01", Cell.Marking.LITERAL),
                        new Cell.Text("2014-02-30", Cell.Marking.LITERAL),
                        new Cell.Numeric(0x1p53, "9007199254740993"),
                        new Cell.Date(LocalDate.of(2014, 1, 2), "19725"));
    }

    private static List<List<String>> texts(byte[] json) {
        Table table = Table.open(DataFile.of("data", json), Table.Options.NONE, List.of(), new Problems());
        List<List<String>> rows = new ArrayList<>(List.of(table.columns()));
        table.forEach(new Problems(), row -> rows.add(row.texts()));
        return rows;
    }

    private static String json(String text) {
        return text.replace("COLUMNS", COLUMNS).replace('\'', '"');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'records':2,COLUMNS,'rows':[['007','1.000'],['é',null]]}",
                "\uFEFF {\n'rows':[['007',1.0],['é','']],'sourceSystem':{'rows':[1]},COLUMNS}",
                "{COLUMNS,'rows':[{'n':1,'id':'007'},{'id':'é'}]}",
                "{COLUMNS,'records':2}\r\n['007','1']\r\n['é',null]\r\n"
            })
    void eitherFormIsReadWithItsKeysInAnyOrder(String text) {
        for (Charset charset : List.of(UTF_8, UTF_16LE)) {
            assertThat(texts(json(text).getBytes(charset)))
                    .containsExactly(List.of("id", "n"), List.of("007", "1"), List.of("é", ""));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'records':2,COLUMNS} ['a',1]        | has 1 row, but its records says 2
            {'records':2,COLUMNS,'rows':[['a',1  | is cut short
            {COLUMNS,'rows':[['a',1],['b']]}     | row 2 is not a list of 2 values
            {COLUMNS,'rows':[['a',1,2]]}         | row 1 is not a list of 2 values
            {COLUMNS,'rows':[{'ID':'a'}]}        | row 1 has a value for "ID", which is not one of the columns
            {'clinicalData':{}}                  | is Dataset-JSON 1.0
            [{'id':'a','n':1}]                   | has no list of columns
            """)
    void anythingElseIsRefused(String text, String message) {
        assertThatThrownBy(() -> texts(json(text).getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
