package org.countwise.output.prose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.Flags;
import org.countwise.statistics.pool.UnsettledLimit;

/** What a reader of the results should be told. */
public final class Warnings {
    private static final Prose WORDS = new Prose("warnings");
    private static final int MOST_SCOPES = 4;
    private static final int MOST_OF_A_KIND = 8;

    private Warnings() {}

    /** The fit's warnings, then those about the checks and the analyses. */
    public static List<String> of(Results results) {
        List<String> warnings = new ArrayList<>(results.fit().submission().warnings());
        warnings.addAll(ofChecks(results.checks(), results.trial()));
        Summary observed = results.observed().summary();
        if (observed != null && observed.failure() != null) {
            warnings.add(observed.failure());
        }
        warnings.addAll(firstFew(results.finished().stream()
                .flatMap(summary -> lost(summary).stream())
                .toList()));
        warnings.addAll(firstFew(results.named().stream()
                .flatMap(summary -> unsettled(summary).stream())
                .toList()));
        return warnings;
    }

    private static List<String> firstFew(List<String> kind) {
        return kind.size() <= MOST_OF_A_KIND
                ? kind
                : Stream.concat(
                                kind.stream().limit(MOST_OF_A_KIND),
                                Stream.of(WORDS.say("more", "more", kind.size() - MOST_OF_A_KIND)))
                        .toList();
    }

    /** That some of a pooled rule's analyses are left out. */
    public static Optional<String> lost(Summary summary) {
        return summary.lost() == 0
                ? Optional.empty()
                : Optional.of(WORDS.say(
                        "lost",
                        "lost",
                        summary.lost(),
                        "total",
                        summary.lost() + summary.contrasts().get(0).spread().imputations(),
                        "rule",
                        summary.rule().text()));
    }

    /** One for each contrast whose verdict another seed could change. */
    public static List<String> unsettled(Summary summary) {
        long most = Limit.IMPUTATIONS.value();
        return summary.contrasts().stream()
                .flatMap(contrast -> UnsettledLimit.of(contrast).stream()
                        .map(limit -> WORDS.say(
                                "unsettled",
                                "rule",
                                summary.rule().text(),
                                "effect",
                                Labels.effect(
                                        contrast.key().arm(), contrast.key().visitLabel()),
                                "limit",
                                Numbers.fixed(limit.limit(), 3),
                                "mcse",
                                Numbers.fixed(limit.mcse(), 3),
                                "needed",
                                limit.imputationsNeeded() <= most
                                        ? Numbers.grouped((long) limit.imputationsNeeded())
                                        : "",
                                "most",
                                Numbers.grouped(most))))
                .toList();
    }

    /** One for each kind of model check that is flagged. */
    public static List<String> ofChecks(List<ModelChecks.Check> checks, Trial trial) {
        Map<ModelChecks.Kind, List<String>> flagged = new EnumMap<>(ModelChecks.Kind.class);
        Flags.flagged(checks)
                .forEach(check -> flagged.computeIfAbsent(check.check(), kind -> new ArrayList<>())
                        .add(check.scope()));
        boolean incomplete = Arrays.stream(trial.retainedCounts()).anyMatch(y -> y == Trial.MISSING);
        List<String> warnings = new ArrayList<>();
        flagged.forEach((kind, scopes) -> warnings.add(WORDS.say(
                "check",
                "check",
                kind.key(),
                "scopes",
                Labels.list(scopes, MOST_SCOPES),
                "threshold",
                Numbers.twoDigits(Flags.threshold(checks.size())),
                "meaning",
                WORDS.say("check." + kind.key()),
                "dropout",
                incomplete && kind != ModelChecks.Kind.CONDITIONAL_UNIFORMITY)));
        return warnings;
    }
}
