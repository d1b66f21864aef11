package org.countwise.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.table.Format;
import org.countwise.input.table.WorkbookWriter;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Disposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nobody is split, merged, lost or added without a word. */
class PeopleTest {
    private static Disposition.Entry analysed(String arm, int size) {
        return new Disposition.Entry(arm, null, size);
    }

    @ParameterizedTest
    @ValueSource(strings = {"s002", "S 002", "S2", "S-002"})
    void onePersonUnderTwoIdsIsRefusedWithinAFileAndBetweenTwo(String other) {
        new Sample()
                .set("id", (i, j, old) -> i == 2 && j == 2 ? other : old)
                .isRefused("\"S002\"", '"' + other + '"', "one person");
        Sample sample = new Sample().set("id", 2, other);
        assertThatThrownBy(() -> sample.read(Format.CSV.write(sample.table), Format.XPT.write(Sample.participants())))
                .hasMessageContainingAll(other, "has only \"S002\"");
    }

    @Test
    void twoPeopleWithLikeIdsStayTwo() {
        ValidatedTrial read = new Sample().set("id", 3, "s002").read();
        assertThat(read.trial().size()).isEqualTo(40);
        Sample.assertWarning(read, "\"S002\", \"s002\"");
    }

    @Test
    void idsThatRepeatAcrossSitesAreNotCalledDuplicates() {
        Sample sample = new Sample()
                .set("flag", (i, j, old) -> 101 + (i - 1) / 20)
                .set("id", (i, j, old) -> Sample.id((i - 1) % 20 + 1));
        sample.table.get(0).set(9, "site");
        sample.isRefused("site (\"101\" and \"102\")", "data.participant must name a column that is unique");
    }

    @Test
    void anArmOrAReasonInTwoSpellingsIsNamed() {
        new Sample()
                .set("arm", (i, j, old) -> i % 2 == 0 ? old : i < 9 ? "Drug-A" : "Drug A")
                .isRefused("\"Drug-A\"", "\"Drug A\"");
        Sample sample = new Sample().set("why", 5, "Adverse Event");
        sample.data("keep: [why]").warns("\"Adverse Event\", \"Adverse event\"");
        sample.plan("rules: [{name: r, omega: 0, by: {column: why, rules: {Adverse Event: {omega: 1}}}}]")
                .isRefused("misses the 7 participants with \"Adverse event\"");
    }

    @Test
    void filesThatDisagreeOnAnArmAreNamed() {
        Sample sample = new Sample().set("arm", 1, "Placebo");
        Sample.assertWarning(
                sample.read(Format.CSV.write(sample.table), Format.CSV.write(Sample.participants())),
                "S001",
                "disagree on the arm");
    }

    @Test
    void aFilterOnRowsThatRemovesPeopleIsNamedAndCounted() {
        ValidatedTrial read = new Sample()
                .data("where: {flag: Y}")
                .set("flag", (i, j, old) -> i < 4 || (i == 4 && j == 2) ? null : old)
                .read();
        Sample.assertWarning(read, "every row of 3 participants", "data.participants");
        String reason = "no row passes data.where on flag";
        assertThat(read.accounting().entries())
                .containsExactly(
                        analysed("Placebo", 19),
                        analysed("Active", 18),
                        new Disposition.Entry("Placebo", reason, 1),
                        new Disposition.Entry("Active", reason, 2));
        assertThat(TrialDescription.of(read))
                .containsPattern("In the files +20 +20 +40\nLeft out: " + reason + " +1 +2 +3\nAnalysed +19 +18 +37");
    }

    @Test
    void aFilterOnPeopleIsCountedWithoutAWarningUnlessItMissesASpelling() {
        ValidatedTrial read =
                new Sample().data("where: {flag: Y}").set("flag", 1, "N").read();
        assertThat(read.warnings()).isEmpty();
        assertThat(read.accounting().entries()).contains(analysed("Active", 19));
        new Sample().data("where: {flag: Y}").set("flag", 1, "y").warns("3 rows with flag \"y\"");
        new Sample().data("where: {flag: Y}").set("flag", 1, "Yes").warns("flag \"Yes\"");
    }

    @Test
    void everybodyInEitherFileIsAccountedFor() {
        List<List<Object>> listed = Sample.participants();
        listed.get(1).set(2, "N");
        listed.remove(2);
        listed.addAll(List.of(
                List.of("S041", "Active", "Y"), List.of("S042", "Open label", "Y"), Arrays.asList("S043", null, "N")));
        Sample sample = new Sample();
        ValidatedTrial read = Inputs.read("""
                data: {participant: id, arm: arm, visit: week, count: count, participantsWhere: {flag: Y}}
                arms: {reference: Placebo, active: [Active], labels: {Active: Drug}}
                visits: [4, 8, 12]
                """, Format.CSV.write(sample.table), Format.NDJSON.write(listed));
        assertThat(read.accounting().entries())
                .containsExactly(
                        analysed("Placebo", 19),
                        analysed("Drug", 20),
                        new Disposition.Entry("Open label", "arm is not in arms.active", 1),
                        new Disposition.Entry("Drug", "fails data.participantsWhere on flag", 1),
                        new Disposition.Entry("", "fails data.participantsWhere on flag", 1),
                        new Disposition.Entry("Placebo", "not in the participant file", 1));
    }

    @Test
    void aPopulationFlagInTheWrongFilterIsNamed() {
        Sample sample = new Sample().data("where: {flag: Y}").set("flag", 1, "N");
        Sample.assertWarning(
                sample.read(Format.CSV.write(sample.table), Format.CSV.write(Sample.participants())),
                "S001",
                "imputed at every visit",
                "data.participantsWhere");
    }

    @Test
    void aFilterThatRemovesAVisitIsBlamedForIt() {
        new Sample()
                .data("where: {flag: Y}")
                .set("flag", (i, j, old) -> j == 0 ? null : old)
                .isRefused("data.where leaves out every row of trial at visit \"4\", by its condition on flag");
    }

    @ParameterizedTest
    @CsvSource({"CSV, 8", "CSV, 9", "TABS, 9", "SEMICOLONS, 0"})
    void dittoMarksNeverSwallowARow(Format format, int column) {
        Sample sample = new Sample();
        sample.table.get(5).set(column, "~");
        sample.table.get(6).set(column, "~");
        String text =
                new String(format.write(sample.table), UTF_8).replace("\"", "").replace('~', '"');
        assertThatThrownBy(() -> sample.read(text.getBytes(UTF_8), null)).hasMessageContaining("row 6 has a quote");
    }

    @Test
    void aNoteOnSeveralLinesIsOneCell() {
        Sample.assertUnchanged(
                new Sample().set("why", 1, "Moved,\nthen came back").read());
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "XLSX"})
    void aRowOfLabelsIsNoParticipant(Format format) {
        Sample sample = new Sample();
        sample.table.add(
                1,
                List.of(
                        "Subject identifier",
                        "Treatment",
                        "Week",
                        "Seizures",
                        "Diary days",
                        "Age",
                        "Baseline",
                        "Stop",
                        "Reason",
                        "Flag"));
        List<List<Object>> listed = Sample.participants();
        listed.add(1, List.of("Subject identifier", "Planned treatment", "Full analysis set"));
        ValidatedTrial read = sample.read(format.write(sample.table), format.write(listed));
        Sample.assertUnchanged(read);
        assertThat(read.warnings())
                .hasSize(2)
                .allMatch(warning -> warning.contains("row 2 was taken for a second header row"));
    }

    @Test
    void hiddenRowsAreNamedUnlessAFilterRemovesThem() {
        Sample sample = new Sample().set("flag", 1, "N");
        byte[] file = new WorkbookWriter(sample.table)
                .hiding(row -> row >= 2 && row <= 4)
                .bytes();
        Sample.assertWarning(sample.read(file, null), "3 hidden rows", "S001");
        assertThat(sample.data("where: {flag: Y}").read(file, null).warnings()).isEmpty();
    }

    @Test
    void rowsDeletedInSasAreLeftOutButAFileCutShortIsRefused() {
        String plan =
                "data: {participant: id, arm: arm, visit: visit, count: count, exposure: days}\narms: {reference: Placebo}\nvisits: [4, 8, 12]\nplannedExposure: 28\nbaseline: {visit: 0}";
        byte[] file = Inputs.file("evidence/reference/inputs/deleted-rows.sas7bdat");
        assertThat(Json.bytes(Inputs.read(plan, file, null).trial()))
                .isEqualTo(Json.bytes(Inputs.read(plan, Inputs.file("evidence/reference/inputs/deleted-rows.csv"), null)
                        .trial()));
        assertThatThrownBy(() -> Inputs.read(plan, Arrays.copyOf(file, file.length - 100), null))
                .hasMessageContaining("cut short");
    }
}
