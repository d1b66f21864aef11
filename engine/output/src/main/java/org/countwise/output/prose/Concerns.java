package org.countwise.output.prose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.CheckFlags;
import org.countwise.statistics.pool.UnsettledLimit;

/** The report's list of what to worry about, in a few lines that need no knowledge of the plan. */
public final class Concerns {
    private static final int LONGEST_QUOTATION = 200;

    private Concerns() {}

    public static List<String> of(Results results) {
        List<Conclusion.Contrast> leading = Conclusion.leading(results);
        List<PooledEstimate> estimates = leading.stream()
                .flatMap(contrast -> contrast.byRule().values().stream())
                .toList();
        List<String> concerns = new ArrayList<>(List.of(imputed(results.trial())));
        if (new UntouchedTime(results).untested()) {
            concerns.set(0, Prose.CONCERNS.say("untested"));
        }
        long leftOut = results.fit().submission().accounting().leftOut();
        if (leftOut > 0) {
            concerns.add(Prose.CONCERNS
                    .with("participants", Labels.count(leftOut, "participant"))
                    .with("one", leftOut == 1)
                    .say("leftOut"));
        }
        if (!results.failures().isEmpty()) {
            concerns.add(Prose.CONCERNS.say("failed"));
        }
        List<String> data = results.fit().submission().warnings();
        if (!data.isEmpty()) {
            concerns.add(Prose.CONCERNS
                    .with("warnings", Labels.count(data.size(), "warning"))
                    .with("one", data.size() == 1)
                    .with("first", finding(data.get(0)))
                    .say("data"));
        }
        int flagged = CheckFlags.flagged(results.checks()).size();
        if (flagged > 0) {
            concerns.add(Prose.CONCERNS
                    .with("flagged", flagged)
                    .with("total", results.checks().size())
                    .say("misfit"));
        }
        if (results.fit().cautions().imputations() != null) {
            concerns.add(Prose.CONCERNS.say("wild"));
        }
        if (estimates.stream().anyMatch(e -> e.loss() != null)) {
            concerns.add(Prose.CONCERNS.say("lost"));
        }
        if (estimates.stream().anyMatch(PooledEstimate::testAndIntervalDisagree)) {
            concerns.add(Prose.CONCERNS.say("disagree"));
        }
        estimates.stream()
                .filter(e -> UnsettledLimit.of(e).isPresent())
                .findFirst()
                .ifPresent(e -> concerns.add(Prose.CONCERNS
                        .with("null", Conclusion.nullValue(e.hypothesis()))
                        .with("tested", e.test() != null)
                        .say("unsettled")));
        Set<RuleId> pulling = results.plan().ruleSet().rules().stream()
                .filter(Rule::referenceBased)
                .map(Rule::id)
                .collect(Collectors.toSet());
        if (!pulling.isEmpty()
                && estimates.stream().anyMatch(e -> e.hypothesis().nullEstimate() != 0)) {
            concerns.add(Prose.CONCERNS.say("margin"));
        } else if (results.estimands().leading() == PoolingSpec.Variance.RUBIN
                && leading.stream().anyMatch(contrast -> losesSignificance(contrast, pulling))) {
            concerns.add(Prose.CONCERNS.say("conservative"));
        }
        return concerns;
    }

    private static boolean losesSignificance(Conclusion.Contrast contrast, Set<RuleId> pulling) {
        return contrast.byRule().values().stream().anyMatch(PooledEstimate::significant)
                && contrast.byRule().entrySet().stream()
                        .anyMatch(entry -> pulling.contains(entry.getKey())
                                && entry.getValue().hasVerdict()
                                && !entry.getValue().significant());
    }

    /** Returns a warning's first sentence, which says what was found. It returns empty text when that sentence is long or names a plan key. */
    private static String finding(String warning) {
        String first = warning.split("(?<=\\.) (?=[A-Z])", 2)[0];
        return first.length() > LONGEST_QUOTATION || first.matches("(?s).*\\b([a-z]+\\.[a-z]{2}|[a-z]+[A-Z]).*")
                ? ""
                : first;
    }

    private static String imputed(Trial trial) {
        int[] cells = new int[trial.arms().size()];
        int[] missing = new int[cells.length];
        for (int cell = 0; cell < trial.count().length; cell++) {
            int arm = trial.arm()[cell / trial.visitCount()];
            cells[arm] += trial.state(cell).exists() ? 1 : 0;
            missing[arm] += trial.state(cell).isImputed() ? 1 : 0;
        }
        int all = Arrays.stream(missing).sum();
        return all == 0
                ? Prose.CONCERNS.say("complete")
                : Prose.CONCERNS
                        .with("percent", percent(all, Arrays.stream(cells).sum()))
                        .with(
                                "arms",
                                IntStream.range(0, cells.length)
                                        .mapToObj(arm -> Map.of(
                                                "arm",
                                                Labels.named("arm", trial.arms().get(arm)),
                                                "percent",
                                                percent(missing[arm], cells[arm])))
                                        .toList())
                        .say("imputed");
    }

    /** Prints a percentage as a whole number, or with two significant digits below 1, so that a small share never shows as 0. */
    public static String percent(long part, long whole) {
        return percent((double) part, (double) whole);
    }

    static String percent(double part, double whole) {
        return part > 0 && 100 * part < whole
                ? Numbers.twoDigits(100.0 * part / whole)
                : Numbers.fixed(100.0 * part / whole, 0);
    }
}
