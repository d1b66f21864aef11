package org.countwise.input.trial;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Strategy;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Checks rules against the trial that they are for, whether they come with the plan or later. */
public final class RuleChecks {
    private RuleChecks() {}

    /** {@code earlier} counts the rules and grid points that the analysis already has. */
    public static void check(RuleSet rules, Plan plan, Trial trial, long earlier, Problems problems) {
        if ((earlier + rules.size()) * plan.imputations() > Limit.DATASETS.value()) {
            problems.add(
                    "rules",
                    Numbers.grouped(earlier + rules.size()) + " rules and grid points at " + plan.imputations()
                            + " imputations make more than " + Limit.DATASETS.phrase() + ".");
            return;
        }
        if (rules.tippingPoint() != null && plan.analysis().external()) {
            problems.add(
                    "tippingPoint",
                    "A tipping grid's datasets are not written out, so it cannot go with analysis.model external. List the rules by name instead.");
        }
        for (int k = 0; k < rules.rules().size(); k++) {
            Rule rule = rules.rules().get(k);
            String field = "rules[" + k + "]";
            if (fits(rule, "Rule " + Labels.quote(rule.id().text()), field, trial, problems)) {
                checkLastMean(rule, field, trial, problems);
            }
        }
    }

    private static boolean fits(Rule rule, String name, String field, Trial trial, Problems problems) {
        List<String> faults = new ArrayList<>();
        if (rule.rateMultiplier() != null) {
            for (String arm : unmatched(rule.rateMultiplier().keySet(), trial.arms())) {
                faults.add(name + " has a rateMultiplier for " + Labels.quote(arm) + ", which is no arm of the trial."
                        + Labels.suggest(arm, trial.arms()));
            }
        }
        boolean nestedFit = true;
        Rule.By by = rule.by();
        if (by != null) {
            Optional<Column> column = trial.column(by.column());
            if (column.isEmpty()) {
                faults.add(name + " goes by the column " + Labels.quote(by.column())
                        + ", which was not stored with the fit. List it in data.keep and submit the trial again.");
            } else {
                Set<String> values = column.get().labels();
                for (String value : unmatched(by.rules().keySet(), values)) {
                    faults.add(name + " has a rule for " + Labels.printable(by.column()) + " " + Labels.quote(value)
                            + ", which nobody has. That column holds " + Labels.list(values) + "."
                            + (Notation.isMissingWord(value)
                                    ? " If it is a real label, list it in data.notMissing."
                                    : ""));
                }
            }
            for (Rule nested : by.rules().values()) {
                nestedFit &= fits(nested, name, field, trial, problems);
            }
        }
        faults.forEach(fault -> problems.add(field, fault));
        return faults.isEmpty() && nestedFit;
    }

    private static List<String> unmatched(Collection<String> wanted, Collection<String> found) {
        List<String> planned = List.copyOf(wanted);
        Set<Integer> matched = new HashSet<>(Labels.match(planned, found).values());
        return IntStream.range(0, planned.size())
                .filter(k -> !matched.contains(k))
                .mapToObj(planned::get)
                .toList();
    }

    private static void checkLastMean(Rule rule, String field, Trial trial, Problems problems) {
        Rule[] followed = rule.resolve(trial);
        for (int i = 0; i < followed.length; i++) {
            String id = trial.participants().get(i);
            if (followed[i].strategy() == Strategy.LAST_MEAN_CARRIED_FORWARD && trial.trigger()[i] == 0) {
                problems.add(
                        field + " last mean",
                        field,
                        () -> "Rule " + Labels.quote(rule.id().text())
                                + " carries the last mean forward, but participant "
                                + Labels.quote(id)
                                + " is affected from the first visit and has no last mean. Give such participants another rule with by.");
            }
        }
    }
}
