package org.countwise.output.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.countwise.document.Table;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** Describes a testing procedure, and tabulates its verdicts. */
public final class TestingText {
    private TestingText() {}

    /** The procedure in the words of an analysis plan, in the past tense or the future. */
    public static String method(Testing testing, boolean planned) {
        Prose words = (planned ? Prose.TESTING.inFutureTense() : Prose.TESTING)
                .with("alpha", Numbers.percent(testing.alpha()))
                .with(
                        "names",
                        testing.hypotheses().stream().map(Testing.Claim::name).collect(Collectors.joining(", ")));
        return words.with("procedure", words.say(testing.procedure().key())).say("method");
    }

    /** What each hypothesis claims, with a graph's weights. */
    public static Table hypotheses(Testing testing) {
        boolean graph = testing.procedure() == Testing.Procedure.GRAPH;
        Table table = new Table(graph ? 4 : 2, "Hypothesis", "Comparison")
                .columns(graph ? List.of("Weight", "Passes to") : List.of());
        for (Testing.Claim claim : testing.hypotheses()) {
            Table.Row row = table.row(
                    claim.name(), comparison(claim, claim.arm(), Objects.requireNonNullElse(claim.versus(), "")));
            if (graph) {
                row.exact(Objects.requireNonNullElse(claim.weight(), 0.0))
                        .text(claim.passes().entrySet().stream()
                                .map(share -> share.getKey() + " (" + Numbers.exact(share.getValue()) + ")")
                                .collect(Collectors.joining(", ")));
            }
        }
        return table;
    }

    private static String comparison(Testing.Claim claim, String arm, String versus) {
        return Prose.TESTING
                .with("analysis", claim.analysis())
                .with("estimand", claim.estimand())
                .with("arm", Labels.named("arm", arm))
                .with("versus", versus.isEmpty() ? "" : Labels.named("arm", versus))
                .say("comparison");
    }

    /** The hypotheses by the rules. Each cell has the adjusted p-value and the verdict. */
    public static Table verdicts(TestedHypotheses tested) {
        Table table = new Table(2, "Hypothesis", "Comparison").columns(tested.rules());
        for (TestedHypotheses.Row first : tested.under(tested.rules().get(0))) {
            Table.Row cells = table.row(first.claim().name(), comparison(first.claim(), first.arm(), first.versus()));
            tested.rows().stream()
                    .filter(row -> row.claim().equals(first.claim()))
                    .forEach(row -> cells.cell(
                            Prose.TESTING
                                    .with("p", Numbers.pValue(row.adjusted()))
                                    .with("rejected", row.rejected())
                                    .with("none", Double.isNaN(row.pValue()))
                                    .with(
                                            "worse",
                                            row.finding() != null
                                                    && !row.finding().better())
                                    .say("cell"),
                            row.adjusted()));
        }
        return table.caption(Prose.TESTING
                .with("alpha", Numbers.percent(tested.testing().alpha()))
                .say("caption"));
    }

    /** Says which hypotheses are rejected, with one sentence for each set of rules that agree. */
    public static List<String> conclusion(TestedHypotheses tested) {
        Map<List<Boolean>, List<String>> agreeing = new LinkedHashMap<>();
        tested.rules()
                .forEach(rule -> agreeing.computeIfAbsent(
                                tested.under(rule).stream()
                                        .map(TestedHypotheses.Row::rejected)
                                        .toList(),
                                key -> new ArrayList<>())
                        .add(rule));
        return agreeing.values().stream()
                .map(rules -> {
                    Map<Boolean, List<String>> names = tested.under(rules.get(0)).stream()
                            .collect(Collectors.partitioningBy(
                                    TestedHypotheses.Row::rejected,
                                    Collectors.mapping(row -> row.claim().name(), Collectors.toList())));
                    List<String> rejected = names.getOrDefault(true, List.of());
                    List<String> standing = names.getOrDefault(false, List.of());
                    return Prose.TESTING
                            .with("rules", EstimandText.and(rules))
                            .with("rejected", EstimandText.and(rejected))
                            .with("oneRejected", rejected.size() == 1)
                            .with("standing", EstimandText.and(standing))
                            .with("oneStanding", standing.size() == 1)
                            .say(
                                    rejected.isEmpty()
                                            ? "conclusion.none"
                                            : standing.isEmpty() ? "conclusion.all" : "conclusion.some");
                })
                .toList();
    }
}
