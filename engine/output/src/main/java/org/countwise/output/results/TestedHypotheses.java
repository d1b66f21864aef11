package org.countwise.output.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Testing;
import org.countwise.statistics.pool.Multiplicity;
import org.jspecify.annotations.Nullable;

/** A testing procedure's verdicts under the observed counts, and under each rule that all its analyses have. */
public record TestedHypotheses(Testing testing, List<String> rules, List<Row> rows) {
    /** One analysis's plan and its findings. One that failed has none. */
    public record Source(Plan plan, List<Finding> findings) {}

    /**
     * One hypothesis under one rule.
     *
     * @param versus empty when the analysis gave no result, and the hypothesis does not say
     * @param finding null when the analysis or the rule gave no result
     */
    public record Row(
            String rule,
            Testing.Claim claim,
            String arm,
            String versus,
            @Nullable Finding finding,
            double adjusted,
            boolean rejected) {
        public double pValue() {
            return finding == null ? Double.NaN : finding.pValue();
        }
    }

    /** Returns the verdicts of a plan's own testing, if it has any. */
    public static Optional<TestedHypotheses> of(Results results) {
        return Optional.ofNullable(results.plan().testing())
                .map(testing -> of(testing, Map.of("", new Source(results.plan(), Finding.of(results)))));
    }

    /** {@code sources} has every analysis by its name, in the protocol's order. */
    public static TestedHypotheses of(Testing testing, Map<String, Source> sources) {
        List<String> rules =
                sharedRules(sources.values().stream().map(Source::plan).toList());
        List<Testing.Claim> claims = testing.hypotheses();
        List<Source> owners = claims.stream()
                .map(claim -> Objects.requireNonNull(sources.get(claim.analysis())))
                .toList();
        List<List<String>> pairs = IntStream.range(0, claims.size())
                .mapToObj(k -> pair(claims.get(k), owners.get(k)))
                .toList();
        List<Row> rows = new ArrayList<>();
        for (String rule : rules) {
            List<Optional<Finding>> found = IntStream.range(0, claims.size())
                    .mapToObj(k -> owners.get(k).findings.stream()
                            .filter(one -> one.rule().equals(rule)
                                    && one.estimand().equals(claims.get(k).estimand())
                                    && List.of(one.arm(), one.versus()).equals(pairs.get(k)))
                            .findFirst())
                    .toList();
            double[] adjusted = Multiplicity.adjust(
                    testing,
                    found.stream()
                            .mapToDouble(own -> own.map(one -> Multiplicity.entered(one.pValue(), one.better()))
                                    .orElse(1.0))
                            .toArray());
            for (int k = 0; k < claims.size(); k++) {
                rows.add(new Row(
                        rule,
                        claims.get(k),
                        pairs.get(k).get(0),
                        pairs.get(k).get(1),
                        found.get(k).orElse(null),
                        adjusted[k],
                        adjusted[k] <= testing.alpha()));
            }
        }
        return new TestedHypotheses(testing, rules, rows);
    }

    /** The observed counts, and then the names of the rules that all of these plans have, in the first one's order. */
    public static List<String> sharedRules(List<Plan> plans) {
        List<List<String>> names = plans.stream()
                .map(plan ->
                        plan.ruleSet().rules().stream().map(rule -> rule.name()).toList())
                .toList();
        return Stream.concat(
                        Stream.of(RuleId.observed().text()),
                        names.get(0).stream().filter(name -> names.stream().allMatch(own -> own.contains(name))))
                .toList();
    }

    private static List<String> pair(Testing.Claim claim, Source source) {
        InputSpec.Arms arms = source.plan.input().arms();
        List<List<String>> pairs = source.findings.stream()
                .filter(one -> one.estimand().equals(claim.estimand()))
                .map(one -> List.of(one.arm(), one.versus()))
                .toList();
        return claim.among(pairs, arms).stream()
                .findFirst()
                .orElse(List.of(arms.printed(claim.arm()), claim.versus() == null ? "" : arms.printed(claim.versus())));
    }

    public List<Row> under(String rule) {
        return rows.stream().filter(row -> row.rule.equals(rule)).toList();
    }
}
