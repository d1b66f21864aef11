package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.countwise.input.table.Format;
import org.countwise.input.table.TransportWriter;
import org.countwise.input.table.WorkbookWriter;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A value keeps its meaning on the way in, or the user is told. */
class ValuesTest {
    private static final String TIME = "trigger: {type: time, column: stop, visitTimes: [28, 56, 100]}";

    @ParameterizedTest
    @EnumSource(value = Format.class, mode = EnumSource.Mode.EXCLUDE, names = "SAS7BDAT")
    void aSoundTrialRaisesNoWarning(Format format) {
        Sample sample = new Sample()
                .data("keep: [why]")
                .plan("baseline: {count: base}\ncovariates: [age]\nanalysis: {model: nb-gee}\n" + TIME);
        ValidatedTrial read = sample.read(format.write(sample.table), null);
        Sample.assertUnchanged(read);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "SEMICOLONS", "XLSX", "XPT", "JSON"})
    void roundingErrorLeavesCountsAndVisitsWhole(Format format) {
        Sample sample = new Sample()
                .set("count", (i, j, old) -> (int) old + (i % 2 == 0 ? 1e-15 : -1e-15))
                .set("week", (i, j, old) -> Math.nextDown((double) (int) old));
        Sample.assertUnchanged(sample.read(format.write(sample.table), null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"99 | 99.0", "99.0 | 99", "-9 | -9.00", "99 | 9.9e1", "99 | 99,0"})
    void aNumericCodeMatchesInAnySpelling(String code, String cell) {
        Trial trial = new Sample()
                .data("missing: [" + code + "]")
                .set("count", 1, cell)
                .read()
                .trial();
        assertThat(Arrays.copyOf(trial.count(), 4)).containsExactly(-1, -1, -1, 3);
    }

    @Test
    void aCodeForCountsThatErasesATriggerIsNamedAndCanBeConfinedToItsColumn() {
        Sample sample = new Sample().set("stop", 1, 99).set("count", 2, 99).plan(TIME);
        sample.data("missing: [99]").warns("\"99\"", "\"stop\"", "S001", "data.missing: {COLUMN: [CODE]}");
        ValidatedTrial read = sample.data("missing: {count: [99]}").read();
        assertThat(read.trial().trigger()[0]).isEqualTo(2);
        assertThat(read.trial().countAt(1, 0)).isEqualTo(Trial.MISSING);
        assertThat(read.warnings()).isEmpty();
        sample.data("missing: {cuont: [99]}").isRefused("no column \"cuont\" (data.missing)");
    }

    @Test
    void aCodeThatStrikesAnotherColumnIsBlamed() {
        new Sample()
                .data("missing: [33]")
                .plan("covariates: [age]")
                .isRefused("S013", "\"33\" is a code in data.missing");
        new Sample()
                .data("missing: [33]")
                .plan("covariates: [{column: age, missing: mean}]")
                .warns("S013", "filled in");
        new Sample().data("missing: [27]").isRefused("no exposure", "\"27\" is a code in data.missing");
        Sample.assertUnchanged(new Sample()
                .data("missing: [199]")
                .set("id", (i, j, old) -> 170 + i)
                .read());
    }

    @Test
    void aCodeThatIsNotDeclaredIsNamed() {
        new Sample().set("count", (i, j, old) -> i < 4 ? 99 : old).warns("99 9 times", "data.missing");
        new Sample().set("base", 3, 999).plan("baseline: {count: base}").warns("baseline counts", "999");
        new Sample().set("days", 3, 999).warns("S003", "999", "data.missing");
        new Sample().set("stop", 3, -99).plan(TIME).warns("\"stop\"", "-99");
        new Sample().set("age", 3, -99).plan("covariates: [age]").warns("S003", "age -99");
    }

    @Test
    void noneAsACountIsQuestionedUntilThePlanConfirmsIt() {
        Sample sample = new Sample().set("count", 1, "None");
        sample.warns("row 2", "\"None\"", "3 such counts", "write 0");
        assertThat(sample.data("missing: [None]").read().warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"TABS", "SEMICOLONS", "XLSX", "XPT", "JSON"})
    void aThousandIsNeverReadAsOne(Format format) {
        Sample sample = new Sample().set("count", (i, j, old) -> i == 1 && j == 0 ? "1.000" : old.toString());
        assertThatThrownBy(() -> sample.read(format.write(sample.table), null))
                .hasMessageContainingAll("\"1.000\"", "data.decimal");
        assertThat(sample.data("decimal: comma")
                        .read(format.write(sample.table), null)
                        .trial()
                        .countAt(0, 0))
                .isEqualTo(1000);
    }

    @Test
    void aNumberThatMayBeThousandsInAnotherColumnIsNamed() {
        Sample sample = new Sample().set("age", 1, "1.250").plan("covariates: [age]");
        Sample.assertWarning(sample.read(Format.TABS.write(sample.table), null), "\"1.250\"", "data.decimal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-03-05", "05/03/2024", "05MAR2024", "5 March 2024", "2024-03-05T10:00"})
    void aDateIsCalledADate(String date) {
        new Sample().set("stop", 5, date).plan(TIME).isRefused("S005", "(trigger.column) is a date");
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "XLSX", "XPT", "JSON"})
    void codesStoredAsTextAreNotFittedAsASlopeUnremarked(Format format) {
        Sample sample =
                new Sample().set("age", (i, j, old) -> "" + (701 + i % 15)).plan("covariates: [age]");
        Sample.assertWarning(
                sample.read(format.write(sample.table), null), "\"age\" is stored as text", "type: categorical");
    }

    @Test
    void aTransportFilesEncodingIsNamedWhenAColumnThatIsUsedNeedsIt() throws IOException {
        Sample sample = new Sample().set("why", 1, "Łódź");
        byte[] file = TransportWriter.write(sample.table, Charset.forName("windows-1250"));
        assertThat(sample.read(file, null).warnings()).isEmpty();
        Sample.assertWarning(sample.data("keep: [why]").read(file, null), "\"why\"", "data.encoding");
        assertThat(sample.data("keep: [why], encoding: windows-1250")
                        .read(file, null)
                        .trial()
                        .carried()
                        .get(0)
                        .text(0))
                .isEqualTo("Łódź");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "arm", "week", "count", "days", "age", "base", "stop", "why", "flag"})
    void aFormulaThatWasNeverCalculatedIsRefusedInEveryPart(String column) {
        Sample sample = new Sample()
                .data("where: {flag: Y}")
                .plan("baseline: {count: base}\ncovariates: [age]\n" + TIME
                        + "\nrules: [{name: r, omega: 0, by: {column: why, rules: {Adverse event: {omega: 1}}}}]")
                .set(column, 1, "=Z1=0");
        assertThatThrownBy(() -> sample.read(
                        new WorkbookWriter(sample.table).awaitingCalculation().bytes(), null))
                .hasMessageContainingAll("row 2", "formula that was never calculated");
    }

    @Test
    void calculatedFormulasAndThoseInOtherColumnsAreRead() {
        Sample sample = new Sample().set("count", (i, j, old) -> "=Z1=" + old);
        ValidatedTrial read = sample.read(Format.XLSX.write(sample.table), null);
        Sample.assertUnchanged(read);
        assertThat(read.warnings()).isEmpty();
        Sample unused = new Sample().set("age", 1, "=Z1=0");
        Sample.assertUnchanged(unused.read(
                new WorkbookWriter(unused.table).awaitingCalculation().bytes(), null));
        Sample doubtful = new Sample().set("count", 1, "=Z1=0");
        Sample.assertWarning(doubtful.read(Format.XLSX.write(doubtful.table), null), "\"count\" has 3 formulas");
    }

    @Test
    void aSpreadsheetsErrorIsNoLabel() {
        new Sample()
                .set("why", 1, "#REF!")
                .plan("covariates: [why]")
                .isRefused("S001", "error of a spreadsheet formula");
    }

    @Test
    void aMergedCellHoldsForEachOfItsRowsUnlessItIsACount() {
        Sample sample = new Sample()
                .plan(TIME)
                .set("stop", (i, j, old) -> i == 1 && j == 0 ? (Object) 30 : old)
                .set("id", (i, j, old) -> i == 1 && j > 0 ? null : old);
        Trial trial = sample.read(
                        new WorkbookWriter(sample.table)
                                .merging("A2:A4", "H2:H10")
                                .bytes(),
                        null)
                .trial();
        assertThat(Arrays.copyOf(trial.trigger(), 4)).containsExactly(1, 1, 1, 3);
        Sample counts = new Sample().set("count", (i, j, old) -> i == 1 && j == 1 ? null : old);
        assertThatThrownBy(() -> counts.read(
                        new WorkbookWriter(counts.table).merging("D2:D3").bytes(), null))
                .hasMessageContainingAll("row 2", "merged cell");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "book/"})
    void aWorkbooksPartsMayLieAnywhere(String folder) {
        Sample sample = new Sample();
        Sample.assertUnchanged(
                sample.read(new WorkbookWriter(sample.table).inFolder(folder).bytes(), null));
    }
}
