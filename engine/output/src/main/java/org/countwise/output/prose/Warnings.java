package org.countwise.output.prose;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimandCautions;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.result.ByVisit;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.pool.UnsettledLimit;
import org.jspecify.annotations.Nullable;

/** Gathers the warnings that a reader of the results should see. */
public final class Warnings {
    private static final int MOST_OF_A_KIND = 8;
    private static final int MOST_UNSETTLED = 2;

    private Warnings() {}

    /** The rules that failed come first, and then the warnings about the fit, the estimands and the estimates by visit. */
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
        warnings.addAll(firstFew(results.summaries()
                .filter(summary -> summary.failure() == null)
                .flatMap(summary -> lost(summary).stream())
                .toList()));
        if (!results.plan().printsEstimands()) {
            warnings.addAll(unsettledByVisit(results.byVisit(results.named())));
        }
        return List.copyOf(warnings);
    }

    /** Gives a warning each for one or two unsettled rate ratios, and a single warning for more. */
    private static List<String> unsettledByVisit(List<EstimandRow> rows) {
        List<EstimandRow> unsettled = rows.stream()
                .filter(row -> UnsettledLimit.of(row.pooled()).isPresent())
                .toList();
        if (unsettled.size() <= MOST_UNSETTLED) {
            return unsettled(unsettled, null);
        }
        String ratios = unsettled.stream()
                .limit(MOST_OF_A_KIND)
                .map(row ->
                        EstimandText.subject(row.key()) + " under " + row.rule().text())
                .collect(Collectors.joining("; "));
        return List.of(Prose.WARNINGS
                .with("count", unsettled.size())
                .with("ratios", ratios)
                .with("more", unsettled.size() > MOST_OF_A_KIND)
                .say("unsettled.many"));
    }

    /** Keeps the first few warnings of one kind, and counts the rest. */
    static List<String> firstFew(List<String> kind) {
        return kind.size() <= MOST_OF_A_KIND
                ? kind
                : Stream.concat(
                                kind.stream().limit(MOST_OF_A_KIND),
                                Stream.of(Prose.WARNINGS
                                        .with("more", kind.size() - MOST_OF_A_KIND)
                                        .say("more")))
                        .toList();
    }

    /** Warns that some of a rule's analyses by visit are left out, or that so many are that it has no estimates by visit. */
    public static Optional<String> lost(PooledResult summary) {
        int lost = ByVisit.lost(summary);
        if (lost == 0) {
            return Optional.empty();
        }
        List<PooledEstimate> ratios = ByVisit.ratios(summary);
        Prose words =
                Prose.WARNINGS.with("lost", lost).with("rule", summary.rule().text());
        return Optional.of(
                ratios.isEmpty()
                        ? words.say("lost.all")
                        : words.with("total", lost + ratios.get(0).spread().imputations())
                                .say("lost"));
    }

    /** Warns of each rate ratio by visit whose verdict another seed could change. */
    public static List<String> unsettled(PooledResult summary) {
        return unsettled(EstimandRow.byVisit(List.of(summary), rule -> true), null);
    }

    /** Warns of each row whose verdict another seed could change. {@code bootstrap} is null unless the rows come from one. */
    static List<String> unsettled(List<EstimandRow> rows, PoolingSpec.@Nullable Bootstrap bootstrap) {
        return rows.stream()
                .flatMap(row -> UnsettledLimit.of(row.pooled()).map(limit -> unsettled(row, limit, bootstrap)).stream())
                .toList();
    }

    private static String unsettled(EstimandRow row, UnsettledLimit limit, PoolingSpec.@Nullable Bootstrap bootstrap) {
        EstimateKey key = row.key();
        long most = (bootstrap == null ? Limit.IMPUTATIONS : Limit.BOOTSTRAP_SAMPLES).value();
        double needed = Math.ceil(limit.imputationsNeeded() / (bootstrap == null ? 1 : bootstrap.imputations()));
        String estimand = "estimand " + key.estimand() + " (" + EstimandText.pair(key) + ")";
        return Prose.WARNINGS
                .with("rule", row.rule().text())
                .with("effect", key.isOf(Estimand.BY_VISIT) ? EstimandText.subject(key) : estimand)
                .with(
                        "p",
                        row.pooled().test() == null
                                ? ""
                                : Numbers.pValue(row.pooled().pValue()))
                .with("limit", Numbers.brief(limit.limit()))
                .with("mcse", Numbers.twoDigits(limit.mcse()))
                .with("needed", needed <= most ? Numbers.grouped((long) needed) : "")
                .with("what", bootstrap == null ? "imputations" : "bootstrap samples")
                .with("null", Conclusion.nullValue(row.pooled().hypothesis()))
                .with("most", Numbers.grouped(most))
                .say("unsettled");
    }
}
