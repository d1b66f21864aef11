package org.countwise.fit.jobs;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.trial.RuleChecks;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.support.http.HttpProblem;

/** Sorts a request for more rules or estimands into what is new, what is already there, and what clashes. */
final class NewRules {
    private NewRules() {}

    /** What is new, checked as a plan's rules are. A name in use for something else is a 409. */
    static RuleSet of(RuleSet requested, Submission submission, List<RuleSet> earlier) {
        Map<String, Object> rules = new HashMap<>();
        Map<String, Object> grids = new HashMap<>();
        Map<String, Object> estimands = new HashMap<>();
        submission
                .workload(earlier)
                .estimands()
                .forEach(estimand -> estimands.put(estimand.name().toLowerCase(Locale.ROOT), estimand));
        for (RuleSet revision : earlier) {
            revision.rules().forEach(rule -> rules.put(rule.id().text().toLowerCase(Locale.ROOT), rule));
            Stream.ofNullable(revision.tippingPoint())
                    .forEach(grid -> grids.put(grid.name().toLowerCase(Locale.ROOT), grid));
        }
        Grid grid = requested.tippingPoint();
        List<Estimand> asked = requested.namedEstimands().stream()
                .filter(estimand -> isNew(
                        "estimand",
                        estimand.name(),
                        estimand.withArms(submission.plan().input().arms()::printed),
                        estimands))
                .toList();
        RuleSet fresh = new RuleSet(
                requested.rules().stream()
                        .filter(rule -> isNew("rule", rule.id().text(), rule, rules))
                        .toList(),
                grid != null && isNew("grid", grid.name(), grid, grids) ? grid : null,
                asked.isEmpty() ? null : asked);
        Problems problems = new Problems();
        RuleChecks.checkLatest(
                submission.workload(
                        Stream.concat(earlier.stream(), Stream.of(fresh)).toList()),
                submission.plan(),
                submission.trial(),
                problems);
        problems.throwIfAny();
        return fresh;
    }

    private static boolean isNew(String kind, String name, Object definition, Map<String, Object> known) {
        Object existing = known.get(name.toLowerCase(Locale.ROOT));
        if (existing != null && !existing.equals(definition)) {
            throw new HttpProblem(
                    409,
                    "The " + kind + " name " + Labels.quote(name)
                            + " is already in use with another definition. Choose another name.");
        }
        return existing == null;
    }
}
