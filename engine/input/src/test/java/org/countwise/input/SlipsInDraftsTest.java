package org.countwise.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.input.draft.Draft;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.countwise.input.validate.ValidatedTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A slip in one cell must not change what is guessed, and a guess must not be one of several that would run. */
class SlipsInDraftsTest {
    @TempDir
    Path folder;

    private Draft draft(String text) throws IOException {
        return Draft.of(DataFile.of(Files.writeString(folder.resolve("trial.csv"), text)), null, Table.Options.NONE);
    }

    private static String example(String file) throws IOException {
        return Files.readString(Reference.ROOT.resolve("examples").resolve(file));
    }

    @ParameterizedTest
    @CsvSource({"seizures, two", "weeks, 2 wk", "baseline, n/k", "baseline, 999"})
    void oneBadValueLeavesEveryGuessAsItWas(String column, String slip) throws IOException {
        List<String> lines =
                new ArrayList<>(example("epilepsy/trial.csv").lines().toList());
        Draft clean = draft(String.join("\n", lines));
        String[] cells = lines.get(7).split(",", -1);
        cells[List.of(lines.get(0).split(",", -1)).indexOf(column)] = slip;
        lines.set(7, String.join(",", cells));
        Draft slipped = draft(String.join("\n", lines));
        assertThat(slipped.roles()).isEqualTo(clean.roles());
        assertThat(slipped.schedule()).isEqualTo(clean.schedule());
        assertThat(slipped.plan()).contains("baseline: {count: baseline", "trigger: {type: visit, column: stopped}");
    }

    @Test
    void theDaysRecordedAreNoCountAndAnUnnamedCountAmongSeveralIsAskedFor() throws IOException {
        String migraine = example("recipes/migraine.csv");
        assertThat(draft(migraine).plan()).contains("count: headaches", "exposure: recorded");
        assertThat(draft(migraine.replaceFirst("recorded", "tablets")).roles().count())
                .isNull();
    }

    /** One row for each participant, with two columns of counts, a flag and a height. */
    private static String totals(String first, String second) {
        return IntStream.range(0, 40)
                .mapToObj(i -> i + "," + (i % 2 == 0 ? "Placebo," : "Drug,") + i % 7 + "," + i % 5 + "," + i % 3 / 2
                        + "," + (150 + i) + ",364\n")
                .collect(Collectors.joining("", "id,arm," + first + "," + second + ",smoker,height,days\n", ""));
    }

    @Test
    void aMistypedArmIsWarnedOf() throws IOException {
        String totals = totals("events", "baseline");
        Path plan = Files.writeString(folder.resolve("plan.yaml"), draft(totals).plan());
        Overrides data = new Overrides(folder.resolve("trial.csv"), null, null);
        assertThat(TrialFiles.load(plan, data).read().warnings()).noneMatch(warning -> warning.contains("mistyped"));
        Files.writeString(folder.resolve("trial.csv"), totals.replace("\n2,Placebo,", "\n2,Plcebo,"));
        assertThat(TrialFiles.load(plan, data).read().warnings())
                .anyMatch(warning ->
                        warning.startsWith("The arm \"Plcebo\" has only 1 participant, where another has 20."));
    }

    @Test
    void aChoiceBetweenTotalsIsLeftOpenAndExplained() throws IOException {
        assertThat(draft(totals("relapses", "lesions")).plan())
                .contains("CHOOSE the column of counts", "write count: {total: COLUMN}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"events", "exacerbations", "infections"})
    void aSingleTotalIsDraftedWhateverItsName(String name) throws IOException {
        String totals = totals(name, "baseline");
        assertThat(draft(totals).plan()).contains("count: {total: " + name + "}");
        Path plan = Files.writeString(
                folder.resolve("plan.yaml"), draft(totals).plan().replace("reference: Placebo", "reference: Drug"));
        ValidatedTrial read = TrialFiles.load(plan, new Overrides(folder.resolve("trial.csv"), null, null))
                .read();
        assertThat(read.trial().visits()).containsExactly("total");
        assertThat(read.trial().exposure()).hasSize(40).containsOnly(364);
        assertThat(read.warnings())
                .anyMatch(warning ->
                        warning.startsWith("The reference arm is \"Drug\", although there is an arm \"Placebo\"."));
    }
}
