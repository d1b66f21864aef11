package org.countwise.input.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.AdamTerms;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** Refuses, before the fit, any value that is too long or too large for the ADaM datasets. */
final class AdamChecks {
    private static final String FIELD = "output.adam";
    private final Problems problems;
    private boolean ascii = true;

    private AdamChecks(Problems problems) {
        this.problems = problems;
    }

    static void check(Plan plan, Trial trial, Problems problems) {
        if (!plan.output().adam()) {
            return;
        }
        AdamChecks checks = new AdamChecks(problems);
        checks.texts("data.participant", trial.participants());
        checks.texts("arms", trial.arms());
        checks.texts("visits", trial.visits());
        checks.texts("outcome.name", List.of(AdamTerms.parameter(plan.input())));
        checks.texts(
                "output.studyId", Stream.ofNullable(plan.output().studyId()).toList());
        checks.numbers("data.exposure", trial.exposure());
        if (trial.baseline() != null) {
            checks.numbers("baseline", trial.baseline().count());
        }
        for (Column column : AdamTerms.columns(plan, trial)) {
            String place = "the column " + Labels.quote(column.name());
            if (column.values() != null) {
                checks.numbers(place, column.values());
            } else {
                checks.texts(place, column.labels());
            }
        }
        checks.study(
                plan.output().studyId(),
                trial.column(Plan.Output.STUDY_COLUMN).map(Column::labels).orElse(Set.of("")));
        if (!checks.ascii) {
            problems.warn(
                    "The ADaM datasets hold text that is not ASCII. It is written as UTF-8, which a transport file cannot declare: in SAS, read it in a UTF-8 session.");
        }
    }

    private void study(@Nullable String planned, Set<String> found) {
        texts("the column " + Plan.Output.STUDY_COLUMN, found);
        if (planned == null && found.contains("")) {
            problems.warn(
                    "STUDYID is empty in the ADaM datasets wherever the data have none. Give it in output.studyId.");
        } else if (planned != null && !found.contains("") && !found.contains(planned)) {
            problems.warn(
                    "output.studyId is not used, since the data have their own STUDYID: " + Labels.list(found) + ".");
        }
    }

    private void texts(String place, Collection<String> values) {
        for (String value : values) {
            int bytes = value.getBytes(UTF_8).length;
            ascii &= bytes == value.length();
            if (bytes > AdamTerms.MOST_BYTES) {
                problems.add(
                        place,
                        FIELD,
                        () -> "The value " + Labels.quote(value) + " of " + place + " has " + bytes
                                + " bytes, and a SAS transport file holds " + AdamTerms.MOST_BYTES
                                + ". Shorten it, or leave out output.adam.");
            }
        }
    }

    private void numbers(String place, double[] values) {
        Arrays.stream(values)
                .filter(value -> !AdamTerms.holds(value))
                .findFirst()
                .ifPresent(
                        value -> problems.add(
                                FIELD,
                                "The value " + Numbers.exact(value) + " of " + place
                                        + " is beyond the numbers that a SAS transport file holds. Rescale it, or leave out output.adam."));
    }
}
