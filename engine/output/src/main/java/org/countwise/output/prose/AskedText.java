package org.countwise.output.prose;

import java.util.List;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.shared.result.Interval;
import org.countwise.shared.text.Numbers;

/** Answers one question of a stored fit in a sentence for each contrast, whether or not it was planned. */
public final class AskedText {
    private AskedText() {}

    /** It speaks of the rows that are under a rule, by the leading variance method, and among all participants. */
    public static List<String> of(Results results, List<EstimandRow> rows) {
        RuleText rules = new RuleText(results);
        return rows.stream()
                .filter(row -> !row.observed() && row.leading() && results.isHeadline(row.key()))
                .map(row -> {
                    Interval interval = row.pooled().interval();
                    return Prose.ANSWER
                            .with("subject", EstimandText.subject(row.key()))
                            .with("clause", rules.clause(row.rule()))
                            .with("summary", new EstimandText(results, row.estimand()).summary())
                            .with("value", Numbers.brief(interval.value()))
                            .with("level", results.level())
                            .with(
                                    "limits",
                                    row.pooled().hasLimits()
                                            ? Numbers.brief(interval.lower()) + " to " + Numbers.brief(interval.upper())
                                            : "")
                            .with("p", Conclusion.pValue(row.pooled().pValue()))
                            .say("asked");
                })
                .toList();
    }
}
