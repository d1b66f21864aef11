package org.countwise.input.validate;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Finds a value that is spelled in two ways in a column that rules choose by, or that a rule added later could. */
final class ReasonSpellings {
    private ReasonSpellings() {}

    static void check(Plan plan, Trial trial, Problems problems) {
        plan.ruleSet().rules().stream().flatMap(Rule::withNested).forEach(rule -> check(rule, trial, problems));
        for (Column column : trial.carried()) {
            String twins = Labels.listLookalikes(column.labels());
            if (!twins.isEmpty()) {
                problems.warn(
                        "The column " + Labels.quote(column.name()) + " has " + twins
                                + ", which rules and subgroups take for different values. If they are one, spell it in one way.");
            }
        }
    }

    /** Refuses a rule that names one spelling of a value, since it would miss the participants with another. */
    private static void check(Rule rule, Trial trial, Problems problems) {
        Rule.By by = rule.by();
        if (by == null) {
            return;
        }

        trial.column(by.column()).ifPresent(column -> {
            Set<String> named = Labels.match(List.copyOf(by.rules().keySet()), column.labels())
                    .keySet();
            for (List<String> spellings : Labels.lookalikes(column.labels())) {
                Set<String> missed = new TreeSet<>(spellings);
                if (missed.removeAll(named) && !missed.isEmpty()) {
                    long people = IntStream.range(0, trial.size())
                            .filter(i -> missed.contains(column.text(i)))
                            .count();
                    problems.add(
                            "rules",
                            "The column " + Labels.quote(by.column()) + " has " + Labels.list(spellings)
                                    + ", and by.rules misses the " + Labels.count(people, "participant") + " with "
                                    + Labels.list(missed)
                                    + ". Spell the value in one way, or give each spelling a rule.");
                }
            }
        });
    }
}
