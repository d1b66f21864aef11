package org.countwise.input.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.Side;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads estimands, and refuses the keys that make no sense for their summary or for the plan. */
public final class EstimandReader {
    private static final int MOST_ESTIMANDS = 100;

    /** What the rest of the plan, or of a study, allows. */
    public record Context(List<String> visits, boolean hasBaseline, boolean external) {
        static Context of(InputSpec input, AnalysisSpec analysis) {
            return new Context(input.visits(), input.baseline() != null, analysis.external());
        }
    }

    private final Setting item;
    private final SummaryMeasure kind;
    private final Context context;

    private EstimandReader(Setting item, Context context) {
        this.item = item.keys(
                "name",
                "summary",
                "visits",
                "per",
                "reduction",
                "triggered",
                "compare",
                "covariance",
                "nullValue",
                "better",
                "subgroups");
        this.context = context;
        kind = item.get("summary").required().choice(SummaryMeasure.RATE_RATIO);
    }

    /** Empty when the setting is absent. */
    public static List<Estimand> read(Setting setting, Context context) {
        List<Setting> items = setting.items();
        if (items.isEmpty() || items.size() > MOST_ESTIMANDS) {
            setting.refuseIfPresent("must list from 1 to " + MOST_ESTIMANDS
                    + " estimands, such as {name: total, summary: rate-ratio}.");
            return List.of();
        }
        Set<String> names = new HashSet<>();
        return items.stream()
                .map(item -> new EstimandReader(item, context).estimand(RuleReader.newName(item.get("name"), names)))
                .toList();
    }

    private Estimand estimand(String name) {
        boolean regression = kind.is(SummaryMeasure.Trait.REGRESSION);
        boolean perUnit = kind.is(SummaryMeasure.Trait.PER_UNIT);
        if (kind.responder() && !item.get("reduction").present()) {
            item.get("reduction")
                    .refuse("is required with " + kind.key()
                            + ": the percent fall that makes a responder, such as 50, or 100 for event-free.");
        }
        List<String> subgroups = item.get("subgroups").labels();
        Estimand estimand = new Estimand(
                name,
                kind,
                visits(),
                requireNonNullElse(
                        optional(
                                "per",
                                perUnit,
                                "rate-difference and change-difference",
                                setting -> setting.positive(1)),
                        1.0),
                optional("reduction", kind.responder(), "the responder summaries", this::reduction),
                optional(
                        "triggered",
                        kind.responder(),
                        "the responder summaries",
                        setting -> setting.choice(Estimand.Triggered.FAILURE)),
                pairs(),
                requireNonNullElse(
                        optional(
                                "covariance",
                                regression,
                                "the rate, change and responder regressions",
                                setting -> setting.choice(Estimand.Covariance.MODEL)),
                        Estimand.Covariance.MODEL),
                item.get("nullValue").present() ? Double.valueOf(nullValue()) : null,
                item.get("better").present() ? item.get("better").choice(Side.LOWER) : null,
                subgroups);
        if (estimand.needsBaseline() && !context.hasBaseline) {
            item.refuse("is measured against each participant's baseline rate, so it needs a baseline."
                    + (kind.responder() ? " Only reduction: 100, which means event-free, does without one." : ""));
        }
        if (kind.is(SummaryMeasure.Trait.VISIT_MODEL) && context.external) {
            item.refuse(
                    "takes its model from analysis.model, which is external. Use summary rate-ratio with that one visit.");
        }
        return estimand;
    }

    private <T> @Nullable T optional(String key, boolean fits, String summaries, Function<Setting, T> reader) {
        Setting setting = item.get(key);
        if (!fits) {
            setting.refuseIfPresent("goes with " + summaries + ", not with " + kind.key() + ".");
        }
        return fits && setting.present() ? reader.apply(setting) : null;
    }

    /** A share such as 0.5 would be a fall of half a percent, which nobody means. */
    private double reduction(Setting setting) {
        return setting.number(
                100, x -> x == 0 || (x > 1 && x <= 100), "a percentage up to 100, such as 50 for a halving");
    }

    private double nullValue() {
        Setting setting = item.get("nullValue");
        if (kind.scale() == Scale.LOG) {
            return setting.number(1, x -> x > 0, "a positive ratio, such as 1.25");
        }
        return kind.responder()
                ? setting.number(0, x -> Math.abs(x) < 1, "a difference of proportions between -1 and 1, such as -0.1")
                : setting.number(0);
    }

    /** As the schedule spells them, and in its order. */
    private List<String> visits() {
        Setting setting = item.get("visits");
        List<String> named = setting.labels();
        Map<String, Integer> matches = Labels.match(context.visits, named);
        named.stream()
                .filter(visit -> !matches.containsKey(visit))
                .forEach(visit -> setting.refuse(
                        Labels.quote(visit) + " is not one of the plan's visits " + Labels.list(context.visits) + "."));
        if (named.isEmpty()) {
            setting.refuseIfPresent("must list at least one visit.");
        }
        if (kind.is(SummaryMeasure.Trait.VISIT_MODEL) && (named.isEmpty() ? context.visits : named).size() > 1) {
            setting.refuse("must name exactly one visit for visit-rate-ratio. To sum several, use summary rate-ratio.");
        }
        return matches.values().stream()
                .distinct()
                .sorted()
                .map(context.visits::get)
                .toList();
    }

    private List<List<String>> pairs() {
        Setting setting = item.get("compare");
        Set<List<String>> pairs = new LinkedHashSet<>();
        if (setting.items().isEmpty()
                || !setting.items().stream()
                        .allMatch(pair -> pair.isList() && pair.items().size() == 2)) {
            setting.refuseIfPresent("must list pairs of an arm and its comparator, such as [[High, Low]].");
            return List.of();
        }
        for (Setting pair : setting.items()) {
            List<String> arms = pair.items().stream().map(Setting::label).toList();
            if (arms.get(0).equals(arms.get(1))) {
                pair.refuse("compares " + Labels.quote(arms.get(0)) + " with itself.");
            } else if (!pairs.add(arms)) {
                pair.refuse("repeats an earlier pair.");
            }
        }
        return List.copyOf(pairs);
    }
}
