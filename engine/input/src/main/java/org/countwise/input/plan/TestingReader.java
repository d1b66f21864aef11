package org.countwise.input.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.countwise.input.plan.keys.TestingKeys;
import org.countwise.input.plan.keys.TestingKeys.Claim;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads {@code testing}. */
public final class TestingReader {
    private static final int MOST_HYPOTHESES = 100;

    /** Weights such as three of 0.3334 pass 1 only by rounding, and so are refused with the rest. */
    private static final double ROUNDING = 1e-9;

    private TestingReader() {}

    /** Returns null when the key is absent. {@code estimands} has those of each analysis, and a single plan's are under the empty name. */
    public static @Nullable Testing read(YamlNode node, Map<String, List<Estimand>> estimands) {
        if (!node.present()) {
            return null;
        }
        Testing.Procedure procedure = node.read(TestingKeys.PROCEDURE);
        YamlNode list = node.get(TestingKeys.HYPOTHESES).required();
        if (list.items().isEmpty() || list.items().size() > MOST_HYPOTHESES) {
            list.refuseIfPresent("must list from 1 to " + MOST_HYPOTHESES
                    + " hypotheses, such as {name: H1, estimand: total, arm: High}.");
        }
        Set<String> taken = new HashSet<>();
        List<Testing.Claim> claims = list.items().stream()
                .map(item -> claim(item.as(Claim.SECTION), taken, estimands))
                .toList();
        if (procedure == Testing.Procedure.GRAPH) {
            checkGraph(list, claims);
        } else {
            list.items()
                    .forEach(item -> Stream.of(Claim.WEIGHT, Claim.PASSES)
                            .forEach(key -> item.get(key)
                                    .refuseIfPresent("goes with the procedure graph, not " + procedure.key() + ".")));
        }
        return new Testing(node.read(TestingKeys.ALPHA), procedure, claims);
    }

    private static Testing.Claim claim(YamlNode item, Set<String> taken, Map<String, List<Estimand>> estimands) {
        String analysis = "";
        if (estimands.containsKey("")) {
            item.get(Claim.ANALYSIS).refuseIfPresent("goes with a protocol of several analyses.");
        } else {
            analysis = estimands.size() == 1 && !item.has(Claim.ANALYSIS)
                    ? estimands.keySet().iterator().next()
                    : item.read(Claim.ANALYSIS);
        }
        List<String> known = estimands.getOrDefault(analysis, List.of()).stream()
                .map(Estimand::name)
                .toList();
        String estimand = item.has(Claim.ESTIMAND) || known.isEmpty() ? item.read(Claim.ESTIMAND) : known.get(0);
        if (!estimands.containsKey(analysis)) {
            item.get(Claim.ANALYSIS)
                    .refuseIfPresent(Labels.quote(analysis) + " is not one of the analyses."
                            + Labels.suggest(analysis, estimands.keySet()));
        } else if (!known.contains(estimand)) {
            item.get(Claim.ESTIMAND)
                    .refuseIfPresent(Labels.quote(estimand) + " is not one of the plan's estimands."
                            + (known.isEmpty() ? "" : Labels.suggest(estimand, known)));
        }
        return new Testing.Claim(
                RuleReader.newName(item.get(Claim.NAME), taken),
                analysis,
                estimand,
                item.read(Claim.ARM),
                item.optional(Claim.VERSUS),
                item.optional(Claim.WEIGHT),
                item.read(Claim.PASSES));
    }

    private static void checkGraph(YamlNode list, List<Testing.Claim> claims) {
        double total = claims.stream()
                .map(Testing.Claim::weight)
                .filter(Objects::nonNull)
                .mapToDouble(weight -> weight)
                .sum();
        if (total <= 0 || total > 1 + ROUNDING) {
            list.refuseIfPresent("has weights that add up to " + Numbers.exact(Math.rint(1e6 * total) / 1e6)
                    + ". They must add up to more than 0, and at most 1.");
        }
        List<String> names = claims.stream().map(Testing.Claim::name).toList();
        for (int k = 0; k < claims.size(); k++) {
            Testing.Claim claim = claims.get(k);
            YamlNode passes = list.items().get(k).get(Claim.PASSES);
            for (String other : claim.passes().keySet()) {
                if (other.equals(claim.name()) || !names.contains(other)) {
                    passes.get(other)
                            .refuse(
                                    other.equals(claim.name())
                                            ? "passes alpha to the hypothesis itself."
                                            : "is not one of the hypotheses." + Labels.suggest(other, names));
                }
            }
            if (claim.passes().values().stream().mapToDouble(share -> share).sum() > 1 + ROUNDING) {
                passes.refuse("must add up to at most 1.");
            }
        }
    }
}
