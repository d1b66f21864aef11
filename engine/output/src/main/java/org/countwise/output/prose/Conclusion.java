package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.Interval;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.text.Numbers;

/** What the planned rules say, in a sentence or two for each contrast. A rule that was added after the fit has no part in a conclusion. */
public final class Conclusion {

    /** One contrast under the planned rules.
     *
     * @param summary what is estimated, such as "rate ratio of seizures over all 4 visits"
     */
    public record Contrast(Estimand estimand, EstimateKey key, String summary, Map<RuleId, PooledEstimate> byRule) {}

    private Conclusion() {}

    /** The contrasts that the conclusion rests on: the primary estimand's or, where it has neither an estimate nor a test, those of the last visit. */
    public static List<Contrast> leading(Results results) {
        List<Contrast> primary = results.workload()
                .primary()
                .map(estimand -> contrasts(results, results.estimands().rows(estimand)))
                .orElse(List.of());
        return primary.isEmpty() ? contrasts(results, results.byVisit(results.named())) : primary;
    }

    /** States the conclusion with its numbers. */
    public static List<String> of(Results results) {
        return withCaveats(results, sentences(results, leading(results)));
    }

    /** States the conclusion without its numbers, to stand beside their table. */
    public static List<String> verdicts(Results results) {
        return withCaveats(
                results,
                leading(results).stream()
                        .map(contrast -> Prose.ANSWER
                                .with("pair", EstimandText.pair(contrast.key))
                                .with("verdict", new Verdict(results, contrast).say(compared(results), true))
                                .say("short"))
                        .toList());
    }

    /** Adds what the conclusion does not cover: time that no rule touches, and planned rules that failed or are still to come. */
    private static List<String> withCaveats(Results results, List<String> sentences) {
        List<String> all = new ArrayList<>(sentences);
        List<String> failed = results.failedPlannedRules();
        List<String> pending = results.pendingPlannedRules();
        if (!sentences.isEmpty()) {
            all.addAll(new UntouchedTime(results).sentences());
            results.workload()
                    .primary()
                    .flatMap(primary -> DeathText.of(results, primary))
                    .flatMap(DeathText::caveat)
                    .ifPresent(all::add);
            if (!pending.isEmpty()) {
                all.add(Prose.ANSWER
                        .with("rules", String.join(", ", pending))
                        .with("one", pending.size() == 1)
                        .say("pending"));
            }
        }
        if (!failed.isEmpty()) {
            all.add(Prose.ANSWER.with("rules", String.join(", ", failed)).say("failed"));
        }
        return all;
    }

    /** True when it means something that the rules agree: they act on some count, and all of them have finished. */
    private static boolean compared(Results results) {
        return results.pendingPlannedRules().isEmpty() && !new UntouchedTime(results).untested();
    }

    /** States the conclusion from one estimand's rows, with a sentence for each pair of arms. */
    public static List<String> of(Results results, List<EstimandRow> rows) {
        List<Contrast> contrasts = contrasts(results, rows);
        Optional<String> caveat = contrasts.stream()
                .findFirst()
                .flatMap(first -> DeathText.of(results, first.estimand))
                .flatMap(DeathText::caveat);
        return Stream.concat(sentences(results, contrasts).stream(), caveat.stream())
                .toList();
    }

    private static List<Contrast> contrasts(Results results, List<EstimandRow> rows) {
        List<EstimandRow> planned = rows.stream()
                .filter(row -> row.leading()
                        && results.isHeadline(row.key())
                        && results.workload().planned(row.rule()))
                .toList();
        List<Contrast> contrasts = new ArrayList<>();
        for (List<EstimandRow> own : EstimandRow.groupedBy(EstimandRow::key, planned)) {
            Map<RuleId, PooledEstimate> byRule = new LinkedHashMap<>();
            own.forEach(row -> byRule.put(row.rule(), row.pooled()));
            if (byRule.values().stream().anyMatch(e -> e.exists() || e.hasVerdict())) {
                Estimand estimand = own.get(0).estimand();
                contrasts.add(new Contrast(
                        estimand, own.get(0).key(), new EstimandText(results, estimand).summary(), byRule));
            }
        }
        return contrasts;
    }

    private static List<String> sentences(Results results, List<Contrast> contrasts) {
        boolean compared = compared(results);
        return contrasts.stream()
                .map(contrast -> sentence(results, contrast, compared))
                .toList();
    }

    private static String sentence(Results results, Contrast contrast, boolean compared) {
        RuleText rules = new RuleText(results);
        String level = results.level();
        Prose words = Prose.ANSWER
                .with("pair", EstimandText.pair(contrast.key))
                .with("summary", contrast.summary)
                .with("verdict", new Verdict(results, contrast).say(compared, false));
        List<Map.Entry<RuleId, PooledEstimate>> known = contrast.byRule.entrySet().stream()
                .filter(entry -> entry.getValue().exists())
                .toList();
        if (known.isEmpty()) {
            PooledEstimate.Loss loss =
                    requireNonNull(contrast.byRule.values().iterator().next().loss());
            return words.with("reason", loss.reason()).say("sentence.untold");
        }
        Comparator<Map.Entry<RuleId, PooledEstimate>> order =
                Comparator.comparingDouble(entry -> entry.getValue().estimate());
        Map.Entry<RuleId, PooledEstimate> lowest = Collections.min(known, order);
        Map.Entry<RuleId, PooledEstimate> highest = Collections.max(known, order);
        boolean varies = order.compare(lowest, highest) != 0;
        // Under a test the p-values can differ between rules whose estimates are the same.
        boolean every = known.size() > 1
                && known.size() == contrast.byRule.size()
                && known.stream()
                                .map(entry -> quote(entry.getValue(), level, ""))
                                .distinct()
                                .count()
                        == 1
                && !varies;
        String clause = !every ? rules.clause(lowest.getKey()) : compared ? Prose.ANSWER.say("every") : "";
        return words.with("lowest", quote(lowest.getValue(), level, clause))
                .with("highest", varies ? quote(highest.getValue(), level, rules.clause(highest.getKey())) : "")
                .say("sentence");
    }

    private static String quote(PooledEstimate e, String level, String clause) {
        Interval interval = e.interval();
        return Prose.ANSWER
                .with("value", Numbers.brief(interval.value()))
                .with("level", level)
                .with("lower", Numbers.brief(interval.lower()))
                .with("upper", Numbers.brief(interval.upper()))
                .with("p", e.test() == null ? "" : pValue(e.pValue()))
                .with("clause", clause)
                .say("quote");
    }

    /** Prints "p = 0.0400" or "p &lt; 0.0001", with spaces that do not break. It is empty for a p-value that does not exist. */
    public static String pValue(double p) {
        return Double.isNaN(p) ? "" : "p\u00a0" + ("=" + Numbers.pValue(p)).replaceFirst("=?([=<])", "$1\u00a0");
    }

    /** Prints the null value without the rounding error that it gains on its way to the log scale and back. */
    public static String nullValue(Hypothesis hypothesis) {
        return new BigDecimal(hypothesis.nullValue())
                .round(new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
    }
}
