package org.countwise.input.validate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;

/** Refuses a hypothesis that names no contrast of its estimand, or more than one. */
public final class TestingChecks {
    private TestingChecks() {}

    /** Checks the hypotheses of one analysis, given its estimands and its trial's arms as they are printed. */
    public static void check(
            Testing testing,
            String analysis,
            List<Estimand> estimands,
            InputSpec.Arms spec,
            List<String> arms,
            Problems problems) {
        Map<List<String>, String> claimed = new HashMap<>();
        for (Testing.Claim claim : testing.hypotheses().stream()
                .filter(one -> one.analysis().equals(analysis))
                .toList()) {
            List<List<String>> pairs = estimands.stream()
                    .filter(estimand -> estimand.name().equals(claim.estimand()))
                    .flatMap(estimand -> estimand.withArms(spec::printed).pairsIn(arms).stream())
                    .filter(pair -> pair[0] >= 0 && pair[1] >= 0)
                    .map(pair -> List.of(arms.get(pair[0]), arms.get(pair[1])))
                    .toList();
            List<List<String>> own = claim.among(pairs, spec);
            String start = "Hypothesis " + Labels.quote(claim.name());
            String offered = " Estimand " + Labels.quote(claim.estimand()) + " compares "
                    + pairs.stream()
                            .map(pair -> Labels.quote(pair.get(0)) + " with " + Labels.quote(pair.get(1)))
                            .collect(Collectors.joining(", and "))
                    + ".";
            if (own.size() != 1) {
                problems.add(
                        "testing.hypotheses",
                        start + (own.isEmpty() ? " names arms that are not compared." : " needs versus.") + offered);
                continue;
            }
            String earlier = claimed.put(
                    List.of(claim.estimand(), own.get(0).get(0), own.get(0).get(1)), claim.name());
            if (earlier != null) {
                problems.add("testing.hypotheses", start + " is the same as " + Labels.quote(earlier) + ".");
            }
        }
    }
}
