package org.countwise.shared.compat;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.CompletedFormat;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.Json;

/**
 * The oldest release whose replicas can do the work of an analysis.
 *
 * @param features the plan keys, or the traits of the data, that earlier releases do not know
 */
public record Requirement(Release release, List<String> features) {
    private static final int MOST_NAMED = 5;

    /** The requirement of the last of these revisions. Each revision builds on all that came before it. */
    public static Requirement of(Submission submission, List<RuleSet> revisions) {
        SortedMap<String, Release> added = new TreeMap<>();
        Stream.concat(Stream.of(submission.plan()), revisions.stream())
                .forEach(part -> PlanKeys.of(Json.MAPPER.valueToTree(part))
                        .forEach((key, release) ->
                                added.merge(key, release, BinaryOperator.maxBy(Comparator.naturalOrder()))));
        if (submission.trial().cellsWhere(state -> !state.exists()).length > 0) {
            added.put("periods that do not exist for some participants", new Release(1, 2, 0));
        }
        if (submission.trial().timeline().events() != null
                && submission.plan().completedFormat() == CompletedFormat.NONE) {
            added.put("a list of events without completed datasets", new Release(1, 2, 0));
        }
        Release needed = Collections.max(added.values());
        return new Requirement(
                needed,
                added.keySet().stream()
                        .filter(key -> needed.equals(added.get(key)))
                        .toList());
    }

    /** Why the work waits, for its user. */
    public String reason() {
        String named = String.join(", ", features.subList(0, Math.min(MOST_NAMED, features.size())));
        return "The analysis uses " + named + (features.size() > MOST_NAMED ? " and more" : "")
                + ", which releases before " + release
                + " do not know. It will start by itself when every replica of the three services is of release "
                + release + " or later.";
    }
}
