package org.countwise.fit.jobs;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.validate.RuleChecks;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.support.http.HttpProblem;

/** Sorts a request for more rules or estimands into what is new, what is already there, and what clashes. */
final class RevisionRequest {
    private RevisionRequest() {}

    /** Returns the new part of a request, checked like a plan's rules. A name that is already used for something else gives a 409. */
    static RuleSet of(RuleSet requested, Submission submission, List<RuleSet> earlier) {
        Map<String, Object> rules = new HashMap<>();
        Map<String, Object> grids = new HashMap<>();
        Map<String, Object> estimands = new HashMap<>();
        submission
                .workload(earlier)
                .estimands()
                .forEach(estimand -> estimands.put(estimand.name().toLowerCase(Locale.ROOT), estimand));
        for (RuleSet revision : submission.workload(earlier).revisions().values()) {
            revision.rules().forEach(rule -> rules.put(rule.id().text().toLowerCase(Locale.ROOT), rule));
            Stream.ofNullable(revision.tippingPoint())
                    .forEach(grid -> grids.put(grid.name().toLowerCase(Locale.ROOT), grid));
        }
        Grid grid = requested.tippingPoint();
        List<Estimand> asked = requested.estimands().stream()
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
                asked);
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

    /** Returns the revision that removes what was added under this name. It is empty if that has been removed already. */
    static RuleSet removing(String name, Submission submission, List<RuleSet> earlier) {
        Workload workload = submission.workload(earlier);
        if (workload.revisions().tailMap(2).values().stream().noneMatch(added -> added.names(name))) {
            if (earlier.get(0).names(name)
                    || name.equalsIgnoreCase(RuleId.observed().text())
                    || workload.estimandsOf(1).stream()
                            .anyMatch(own -> own.name().equalsIgnoreCase(name))) {
                throw new HttpProblem(
                        409,
                        Labels.quote(name) + " is part of the plan. Only what was added after the fit can be removed.");
            }
            if (earlier.stream().noneMatch(added -> added.names(name))) {
                throw new HttpProblem(404, "The analysis has no rule, grid or estimand " + Labels.quote(name) + ".");
            }
            return RuleSet.NOTHING;
        }
        Workload after = submission.workload(Stream.concat(earlier.stream(), Stream.of(RuleSet.removing(name)))
                .toList());
        for (Grid grid : after.grids()) {
            if (grid.estimand() != null && after.estimandOf(grid).isEmpty()) {
                throw new HttpProblem(
                        409, "The grid " + Labels.quote(grid.name()) + " is for that estimand. Remove the grid first.");
            }
        }
        return RuleSet.removing(name);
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
