package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.countwise.input.table.Format;
import org.countwise.input.validate.ValidatedTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Habits of ordinary files that must be read as they are meant, or else pointed out. */
class OrdinaryFilesTest {
    private static final String DIARY_PLAN = """
            data: {participant: id, arm: arm, day: day, count: count}
            arms: {reference: Placebo}
            visits: [{label: Week 1, days: [1, 7]}]
            """;

    /** A week's diary of 20 people, in which participant i has (i + day) % 3 events a day. {@code after} follows each one's rows. */
    private static String diary(String after) {
        StringBuilder text = new StringBuilder("id,arm,day,count\n");
        for (int i = 10; i < 30; i++) {
            String start = "S" + i + (i % 2 == 0 ? ",Placebo," : ",Active,");
            for (int day = 1; day <= 7; day++) {
                text.append(start + day + "," + (i + day) % 3 + "\n");
            }
            text.append(after.replace("START", start));
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,000", "1.000"})
    void oneAndAThousandAreNeverMerged(String thousand) {
        new Sample()
                .set("arm", (i, j, old) -> i % 2 == 0 ? old : i % 4 == 1 ? "1" : thousand)
                .isRefused("\"1\"", "\"" + thousand + "\"", "thousands");
    }

    @Test
    void anArmOfAThousandKeepsItsName() {
        Sample sample = new Sample().set("arm", (i, j, old) -> i % 2 == 0 ? old : "1,000");
        assertThat(sample.read().trial().arms()).containsExactly("Placebo", "1,000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Week "})
    void numberedVisitsThatDoNotIncreaseAreNamed(String word) {
        String data = Inputs.clean().replaceAll("(?m),(\\d+)(,[^,]*,[^,]*)$", "," + word + "$1$2");
        String plan = Inputs.DATA
                + "arms: {reference: Placebo}\nplannedExposure: 3\nvisits: [#4, #12, #8]".replace("#", word);
        Sample.assertWarning(Inputs.read(plan, data), "\"" + word + "12\" before \"" + word + "8\"");
    }

    @ParameterizedTest
    @CsvSource({"'', .0", ".0, ''", ".00, .0"})
    void aWholeIdMayHaveDecimalsInOneFile(String inCounts, String inParticipants) {
        Sample sample = new Sample().set("id", (i, j, old) -> (100 + i) + inCounts);
        List<List<Object>> people = Sample.participants();
        people.stream().skip(1).forEach(row -> row.set(0, (100 + Sample.person(row)) + inParticipants));
        Sample.assertUnchanged(sample.read(Format.CSV.write(sample.table), Format.CSV.write(people)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {",,,events", ",,(days),(n)", "-,-,d,1/d", "Subject,Treatment,Study day,Seizures\n,,days,events"})
    void rowsOfUnitsAreLeftOut(String units) {
        ValidatedTrial read = Inputs.read(DIARY_PLAN, diary("").replaceFirst("\n", "\n" + units + "\n"));
        assertThat(read.recorded()).isEqualTo(Inputs.read(DIARY_PLAN, diary("")).recorded());
        Sample.assertWarning(read, "labels or units");
    }

    @ParameterizedTest
    @ValueSource(strings = {"STARTTotal,7\n", "Total,,,7\n", "S10 Total,,,7\n", ",,Subtotal:,7\n", ",Sum,,7\n"})
    void rowsOfTotalsAreLeftOut(String total) {
        ValidatedTrial read = Inputs.read(DIARY_PLAN, diary(total));
        assertThat(read.recorded()).isEqualTo(Inputs.read(DIARY_PLAN, diary("")).recorded());
        Sample.assertWarning(read, "20 rows of totals", "row 9");
    }

    @Test
    void aDiaryOfYesAndNoIsToldToUseNumbers() {
        String data = diary("").replaceAll("(?m),0$", ",N").replaceAll("(?m),[12]$", ",Y");
        assertThatThrownBy(() -> Inputs.read(DIARY_PLAN, data)).hasMessageContainingAll("\"Y\"", "1 for yes");
    }

    @Test
    void anArmThatDiffersOnALaterRowIsNamed() {
        Sample sample = new Sample().set("arm", (i, j, old) -> i == 3 && j > 0 ? "Placebo" : old);
        Sample.assertWarning(
                sample.read(Format.CSV.write(sample.table), Format.CSV.write(Sample.participants())),
                "S003",
                "of 1 participant,");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"covariates: [{column: why}]", "estimands: [{name: all, summary: rate-ratio, subgroups: [why]}]"
            })
    void everyPairOfSpellingsIsNamed(String plan) {
        new Sample()
                .set("why", (i, j, old) -> List.of("F", "f", "M", "m").get(i / 2 % 4))
                .plan(plan)
                .warns("\"F\", \"f\"", "\"M\", \"m\"");
    }

    @ParameterizedTest
    @CsvSource({"flag, only one level", "arm, within any arm"})
    void aSubgroupThatComparesNothingIsNotAdvisedAsACovariate(String column, String words) {
        ValidatedTrial read = new Sample()
                .plan("estimands: [{name: all, summary: rate-ratio, subgroups: [" + column + "]}]")
                .read();
        Sample.assertWarning(read, column, words);
        assertThat(read.warnings()).noneMatch(warning -> warning.contains("Add it to covariates"));
    }

    @Test
    void aTinySubgroupIsNamed() {
        new Sample()
                .set("why", (i, j, old) -> i <= 2 ? "Other" : "White")
                .plan("estimands: [{name: all, summary: rate-ratio, subgroups: [why]}]")
                .warns("\"Other\"", "1 participant");
    }

    @Test
    void tinyStrataAreNamedAndLargeOnesAreNot() {
        String plan = "pooling: {variance: [bootstrap], bootstrap: {samples: 100, imputations: 2, strata: [why]}}";
        new Sample().set("why", (i, j, old) -> "C" + i / 4).plan(plan).warns("strata", "too small");
        assertThat(new Sample()
                        .set("why", (i, j, old) -> "C" + i / 21)
                        .plan(plan)
                        .read()
                        .warnings())
                .noneMatch(warning -> warning.contains("strata"));
    }

    /** Participant 1 has 8 events in 84 days, which is exactly half of a baseline of 16 in 84 days, or 5.333… in 28. */
    @Test
    void aRoundedBaselineThatDecidesAResponseIsNamed() {
        Sample sample = new Sample()
                .set("days", (i, j, old) -> 28)
                .set("count", (i, j, old) -> i == 1 ? List.of(3, 3, 2).get(j) : old)
                .set("base", (i, j, old) -> i == 1 ? 5.33 : 40)
                .plan("""
                        baseline: {rate: base, per: 28, exposure: 84}
                        estimands: [{name: half, summary: responder-odds-ratio, reduction: 50}]
                        """);
        sample.warns("rounded", "S001");
        assertThat(sample.set("base", 1, 5.67).read().warnings()).noneMatch(warning -> warning.contains("rounded"));
    }
}
