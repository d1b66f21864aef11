package org.countwise.input.plan;

import static org.countwise.input.plan.yaml.Range.NUMBER;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.pairOf;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.countwise.input.plan.keys.EstimandKeys;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/** Reads estimands, and refuses the keys that make no sense for their summary or for the plan. */
public final class EstimandReader {
    private static final int MOST_ESTIMANDS = 100;

    /**
     * The facts about the plan or study that decide which estimands it can have.
     *
     * @param covariates the columns of the plan's covariates, without the baseline
     * @param variance the variance method that leads
     */
    public record Context(
            List<String> visits,
            boolean hasBaseline,
            List<String> covariates,
            boolean external,
            PoolingSpec.Variance variance,
            boolean hasDeaths,
            boolean hasEventTimes) {

        static Context of(InputSpec input, AnalysisSpec analysis, PoolingSpec pooling) {
            return new Context(
                    input.visits(),
                    input.baseline() != null,
                    input.covariates().stream().map(InputSpec.Covariate::column).toList(),
                    analysis.external(),
                    pooling.variance().get(0),
                    input.namesDeaths(),
                    input.data().listsEvents());
        }
    }

    private final YamlNode item;
    private final SummaryMeasure kind;
    private final Context context;

    private EstimandReader(YamlNode item, Context context) {
        this.item = item.as(EstimandKeys.SECTION);
        this.context = context;
        kind = item.read(EstimandKeys.SUMMARY);
    }

    /** Reads a list of estimands. The result is empty when the key is absent. */
    public static List<Estimand> read(YamlNode node, Context context) {
        List<YamlNode> items = node.items();
        if (items.isEmpty() || items.size() > MOST_ESTIMANDS) {
            node.refuseIfPresent("must list from 1 to " + MOST_ESTIMANDS
                    + " estimands, such as {name: total, summary: rate-ratio}.");
            return List.of();
        }
        Set<String> names = new HashSet<>();
        return items.stream()
                .map(item -> new EstimandReader(item, context)
                        .estimand(RuleReader.newName(item.get(EstimandKeys.NAME), names)))
                .toList();
    }

    private Estimand estimand(String name) {

        if (kind.responder() && !item.has(EstimandKeys.REDUCTION)) {
            item.get(EstimandKeys.REDUCTION)
                    .refuse("is required with " + kind.key()
                            + ": the percent fall that makes a responder, such as 50, or 100 for event-free.");
        }
        List<String> subgroups = item.read(EstimandKeys.SUBGROUPS);
        EstimatorReader how = new EstimatorReader(item, kind, context);
        Estimand estimand = new Estimand(
                name,
                kind,
                visits(),
                fits(EstimandKeys.PER, "rate-difference, change-difference, geometric-mean-ratio and rate-shift")
                        ? item.read(EstimandKeys.PER)
                        : 1,
                fits(EstimandKeys.REDUCTION, "the responder summaries")
                        ? Double.valueOf(item.read(EstimandKeys.REDUCTION, 100.0))
                        : null,
                fits(EstimandKeys.TRIGGERED, "the responder summaries") ? item.optional(EstimandKeys.TRIGGERED) : null,
                pairs(),
                how.covariance(),
                item.optional(EstimandKeys.NULL_VALUE.narrowedTo(nullValues())),
                item.optional(EstimandKeys.BETTER),
                subgroups,
                how.estimator(),
                how.test(),
                how.strata(),
                how.covariates(),
                fits(EstimandKeys.WHERE, "a summary that has a model of its own") ? population() : Map.of(),
                how.subgroupModel(subgroups),
                fits(EstimandKeys.PLUS, "geometric-mean-ratio") ? item.read(EstimandKeys.PLUS) : 1,
                how.degreesOfFreedom(),
                death(how.estimator()),
                how.ties());
        if (estimand.estimator().is(EstimatorChoice.Trait.EVENT_TIMES) && !context.hasEventTimes) {
            item.refuse(
                    "is estimated by " + estimand.estimator().key()
                            + ", which needs each event's day. Give a list of events: data.day, with data.followUp, data.start or data.status.");
        }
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

    /** Returns whether the key goes with this summary, and refuses it if it is given and does not. */
    private boolean fits(Key<?> key, String summaries) {
        if (!key.goesWith(kind)) {
            item.get(key).refuseIfPresent("goes with " + summaries + ", not with " + kind.key() + ".");
        }
        return key.goesWith(kind);
    }

    private Estimand.@Nullable DeathStrategy death(EstimatorChoice estimator) {
        YamlNode node = item.get(EstimandKeys.DEATH);
        Estimand.DeathStrategy death = item.optional(EstimandKeys.DEATH);
        if (!context.hasDeaths) {
            node.refuseIfPresent("needs the plan to say who died, in death or data.status.death.");
        } else if (death != null && !EstimandKeys.DEATH.allows(death, kind)) {
            node.refuse("cannot be " + death.key() + " for " + kind.key()
                    + (death == Estimand.DeathStrategy.FAILURE
                            ? ", which is not about responders."
                            : ". Use rate-ratio with that one visit."));
        } else if (death == Estimand.DeathStrategy.EVENT && estimator.is(EstimatorChoice.Trait.EVERY_VISIT)) {
            node.refuse("cannot be event under " + estimator.key() + ", which models each visit's own rate.");
        }
        return death;
    }

    private Map<String, List<String>> population() {
        YamlNode node = item.get(EstimandKeys.WHERE);
        Map<String, List<String>> filter = DataSpecReader.filter(node);
        filter.forEach((column, values) -> {
            if (values.isEmpty()) {
                node.get(column).refuse("must list at least one value.");
            }
        });
        return filter;
    }

    private Range nullValues() {
        if (kind.scale() == Scale.LOG) {
            return Range.above(0, Double.POSITIVE_INFINITY, "a positive ratio, such as 1.25");
        }
        return kind.responder()
                ? Range.open(-1, 1, "a difference of proportions between -1 and 1, such as -0.1")
                : NUMBER;
    }

    /** The estimand's visits, spelled and ordered as in the plan's schedule. */
    private List<String> visits() {
        YamlNode node = item.get(EstimandKeys.VISITS);
        List<String> named = item.read(EstimandKeys.VISITS);
        Map<String, Integer> matches = Labels.match(context.visits, named);
        named.stream()
                .filter(visit -> !matches.containsKey(visit))
                .forEach(visit -> node.refuse(
                        Labels.quote(visit) + " is not one of the plan's visits " + Labels.list(context.visits) + "."));
        if (named.isEmpty()) {
            node.refuseIfPresent("must list at least one visit.");
        }
        if (kind.is(SummaryMeasure.Trait.VISIT_MODEL) && (named.isEmpty() ? context.visits : named).size() > 1) {
            node.refuse("must name exactly one visit for visit-rate-ratio. To sum several, use summary rate-ratio.");
        }
        return matches.values().stream()
                .distinct()
                .sorted()
                .map(context.visits::get)
                .toList();
    }

    private List<List<String>> pairs() {
        YamlNode node = item.get(EstimandKeys.COMPARE);
        Set<List<String>> pairs = new LinkedHashSet<>();
        if (node.items().isEmpty()
                || !node.items().stream()
                        .allMatch(pair -> pair.isList() && pair.items().size() == 2)) {
            node.refuseIfPresent("must list pairs of an arm and its comparator, such as [[High, Low]].");
            return List.of();
        }
        for (YamlNode pair : node.items()) {
            List<String> arms = pair.as(pairOf(LABEL));
            if (arms.get(0).equals(arms.get(1))) {
                pair.refuse("compares " + Labels.quote(arms.get(0)) + " with itself.");
            } else if (!pairs.add(arms)) {
                pair.refuse("repeats an earlier pair.");
            }
        }
        return List.copyOf(pairs);
    }
}
