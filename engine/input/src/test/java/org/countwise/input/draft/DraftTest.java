package org.countwise.input.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.countwise.input.RandomTrial;
import org.countwise.input.TrialReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Format;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftTest {
    /** A file with a row for each of 30 participants and each of {@code rows}, in which {n} is a count and {i} the participant's number. */
    private static byte[] file(String header, String... rows) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("id,arm," + header + "\n");
        for (int i = 0; i < 30; i++) {
            for (String row : rows) {
                text.append("P")
                        .append(i)
                        .append(i % 2 == 0 ? ",Placebo," : ",Active,")
                        .append(Pattern.compile("\\{n}")
                                .matcher(row.replace("{i}", "" + i))
                                .replaceAll(count -> "" + random.nextInt(9)))
                        .append('\n');
            }
        }
        return text.toString().getBytes(UTF_8);
    }

    /** The draft, which must pass the checks. */
    private static String draft(byte[] data, byte[] participants) {
        DataFile people = participants == null ? null : DataFile.of("adsl", participants);
        String yaml = DraftPlan.yaml(Draft.of(DataFile.of("data", data), people, Table.Options.NONE), Map.of());
        TrialReader.read(PlanReader.read("draft", yaml.getBytes(UTF_8)), DataFile.of("data", data), people);
        return yaml;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Month 1;Week 2;Baseline;Month 3                     | [Week 2, Month 1, Month 3]             | Baseline
            1 year;6 months;10 days;Screening;Baseline          | [10 days, 6 months, 1 year]            | Baseline
            M1;D14;W6;Day -7                                    | [D14, M1, W6]                          | Day -7
            -1;0;12;4;8;99                                      | [4, 8, 12]                             | 0
            Cycle 2 Day 1;Cycle 1 Day 15;Cycle 1 Day 1;Run-in   | [Cycle 1 Day 1, Cycle 1 Day 15, Cycle 2 Day 1] | Run-in
            Baseline;Spring;Autumn;Unscheduled                  | [Spring, Autumn]                       | Baseline
            Week 0;Week 10;Week 2;Early termination;End of study | [Week 2, Week 10, End of study]       | Week 0
            """)
    void visitsComeInTheOrderOfTime(String labels, String visits, String baseline) {
        String[] rows = Arrays.stream(labels.split(";", -1))
                .map(label -> label + ",{n}")
                .toArray(String[]::new);
        assertThat(draft(file("visit,count", rows), null))
                .contains("\nvisits: " + visits, "baseline: {visit: " + baseline + "}");
    }

    @Test
    void theDraftAsJsonHasOnlyThePublishedFields() {
        Draft draft = Draft.of(DataFile.of("data", file("visit,count", "1,{n}", "2,{n}")), null, Table.Options.NONE);
        assertThat(new String(Json.bytes(draft), UTF_8))
                .contains("\"visits\":[\"1\",\"2\"]")
                .doesNotContain("proposals", "detail");
    }

    @Test
    void numberedVisitsAreKnownByTheirNames() {
        assertThat(draft(
                        file(
                                "VISITNUM,VISIT,AVAL",
                                "1,Screening,{n}",
                                "2,Randomisation,{n}",
                                "3,Week 4,{n}",
                                "4,Week 8,{n}"),
                        null))
                .contains("visits: [3, 4]", "baseline: {visit: 2}");
    }

    @Test
    void theDraftsFilterNeverRemovesItsOwnBaseline() {
        String header = "AVISITN,AVAL,BASE,ABLFL,ANL01FL";
        assertThat(draft(file(header, "1,{n},{i},Y,", "4,{n},{i},,Y"), null))
                .contains("baseline: {visit: 1}")
                .doesNotContain("ANL01FL");
        assertThat(draft(file(header, "1,{n},{i},Y,", "4,{n},{i},,Y", "4,{n},{i},,"), null))
                .contains("baseline: {count: BASE}", "ANL01FL: Y", "visits: [4]");
    }

    @Test
    void timesAreNoCountsAndAnEarlierExposureIsNoTime() {
        assertThat(draft(file("visit,studyweek,elapsed,EXPOSURE,polyps", "1,4,2{n},{i},{n}", "2,8,5{n},{i},{n}"), null))
                .contains("count: polyps", "# exposure: COLUMN", "# - {column: EXPOSURE}");
        assertThat(draft(file("visit,logdays,ndays,count", "1,3.3,28,{n}", "2,3.04,21,{n}"), null))
                .contains("exposure: ndays");
    }

    @Test
    void laterCountsAreNoCovariates() {
        assertThat(draft(file("age,baseline,number3m,number12m,total,stopped", "{i},{n},{n},{n},{n},{n}"), null))
                .contains("count: {3: number3m, 12: number12m}", "baseline: {count: baseline}", "{column: age}")
                .doesNotContain("column: number", "column: total", "column: stopped");
    }

    @Test
    void whatTheColumnsNeedIsProposed() {
        String text = new String(
                        file("visit,days,count,base,site,crp", "1,28,{n},{i}.5,{i},1{i}", "2,28,1{n},{i}.5,{i},1{i}"),
                        UTF_8)
                .replace(",129\n", ",9000\n")
                .replace(",128\n", ",\n")
                .replace("P0,Placebo,2,28", "P0,Placebo,2,2");
        assertThat(draft(text.getBytes(UTF_8), null))
                .contains(
                        "cumulative: true",
                        "# minimumExposure: 7",
                        "baseline: {rate: base, per: 28}",
                        "{column: site, type: categorical}",
                        "{column: crp, transform: log, missing: mean}",
                        "nb-gee: in our validation, the safest",
                        "model: nb-glmm");
    }

    @ParameterizedTest
    @CsvSource({"DIARY, count: count", "SINCE_PREVIOUS, sincePrevious: true", "EVENTS, followUp: last"})
    void daysAreSummedIntoWindows(RandomTrial.Layout layout, String key) {
        RandomTrial trial = new RandomTrial(1, 60);
        String participants = new String(Format.CSV.write(trial.participants()), UTF_8)
                .replaceAll("(?m)^(\"P\\d+\"),0,", "$1,Placebo,");
        assertThat(draft(Format.CSV.write(trial.counts(layout, true)), participants.getBytes(UTF_8)))
                .contains("day: day", key, "days: [1, 7]", "days: [36, 42]")
                .doesNotContain("  visit:");
    }
}
