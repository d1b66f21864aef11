package org.countwise.output.prose;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.EstimandCautions;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.pool.UnsettledLimit;
import org.jspecify.annotations.Nullable;

/** What a reader of the results should be told. */
public final class Warnings {
    static final Prose WORDS = new Prose("warnings");
    private static final int MOST_OF_A_KIND = 8;
    private static final int MOST_UNSETTLED = 2;

    private Warnings() {}

    /** The rules that failed, then the fit's warnings, then those about the estimands, then those about the estimates by visit. */
    public static List<String> of(Results results) {
        Set<String> warnings = new LinkedHashSet<>(firstFew(results.failures()));
        warnings.addAll(FitWarnings.of(results.fit(), results.checks()));
        warnings.addAll(results.provenance().caveats());
        warnings.addAll(EstimandCautions.of(results.workload(), results.trial()));
        warnings.addAll(EstimandWarnings.of(results));
        PooledResult observed = results.observed().summary();
        if (observed != null && observed.failure() != null) {
            warnings.add(observed.failure());
        }
        warnings.addAll(firstFew(results.finished().stream()
                .flatMap(summary -> lost(summary).stream())
                .toList()));
        if (!results.plan().printsEstimands()) {
            warnings.addAll(unsettledByVisit(results.named()));
        }
        return List.copyOf(warnings);
    }

    /** A warning for each of one or two rate ratios, and a single one for more. */
    private static List<String> unsettledByVisit(List<PooledResult> summaries) {
        List<String> each = summaries.stream()
                .flatMap(summary -> unsettled(summary).stream())
                .toList();
        if (each.size() <= MOST_UNSETTLED) {
            return each;
        }
        return List.of(WORDS.say(
                "unsettled.many",
                "count",
                each.size(),
                "ratios",
                summaries.stream()
                        .flatMap(summary -> ByVisit.ratios(summary).stream()
                                .filter(ratio -> UnsettledLimit.of(ratio).isPresent())
                                .map(ratio -> Labels.effect(
                                                ratio.key().arm(), ratio.key().visit()) + " under "
                                        + summary.rule().text()))
                        .limit(MOST_OF_A_KIND)
                        .collect(Collectors.joining("; ")),
                "more",
                each.size() > MOST_OF_A_KIND));
    }

    static List<String> firstFew(List<String> kind) {
        return kind.size() <= MOST_OF_A_KIND
                ? kind
                : Stream.concat(
                                kind.stream().limit(MOST_OF_A_KIND),
                                Stream.of(WORDS.say("more", "more", kind.size() - MOST_OF_A_KIND)))
                        .toList();
    }

    /** That some of a pooled rule's analyses by visit are left out, or that too many are for it to have estimates by visit. */
    public static Optional<String> lost(PooledResult summary) {
        if (ByVisit.lost(summary) == 0) {
            return Optional.empty();
        }
        return Optional.of(
                ByVisit.ratios(summary).isEmpty()
                        ? WORDS.say(
                                "lost.all",
                                "lost",
                                ByVisit.lost(summary),
                                "rule",
                                summary.rule().text())
                        : WORDS.say(
                                "lost",
                                "lost",
                                ByVisit.lost(summary),
                                "total",
                                ByVisit.lost(summary)
                                        + ByVisit.ratios(summary)
                                                .get(0)
                                                .spread()
                                                .imputations(),
                                "rule",
                                summary.rule().text()));
    }

    /** One for each rate ratio by visit whose verdict another seed could change. */
    public static List<String> unsettled(PooledResult summary) {
        return ByVisit.ratios(summary).stream()
                .flatMap(ratio ->
                        unsettled(
                                summary.rule(),
                                Labels.effect(ratio.key().arm(), ratio.key().visit()),
                                ratio,
                                null)
                                .stream())
                .toList();
    }

    /** {@code bootstrap} is null unless the estimate is from one. */
    static Optional<String> unsettled(
            RuleId rule, String effect, PooledEstimate estimate, PoolingSpec.@Nullable Bootstrap bootstrap) {
        long most = (bootstrap == null ? Limit.IMPUTATIONS : Limit.BOOTSTRAP_SAMPLES).value();
        return UnsettledLimit.of(estimate).map(limit -> {
            double needed = Math.ceil(limit.imputationsNeeded() / (bootstrap == null ? 1 : bootstrap.imputations()));
            return WORDS.say(
                    "unsettled",
                    "rule",
                    rule.text(),
                    "effect",
                    effect,
                    "limit",
                    Numbers.fixed(limit.limit(), 3),
                    "mcse",
                    Numbers.fixed(limit.mcse(), 3),
                    "needed",
                    needed <= most ? Numbers.grouped((long) needed) : "",
                    "what",
                    bootstrap == null ? "imputations" : "bootstrap samples",
                    "null",
                    Conclusion.nullValue(estimate.hypothesis()),
                    "most",
                    Numbers.grouped(most));
        });
    }
}
