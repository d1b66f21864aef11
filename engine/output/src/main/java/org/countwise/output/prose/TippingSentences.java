package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Side;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.pool.TippingPoint;

/** Puts tipping grids into words. Each contrast on a grid gets a finding, which has a clause for each multiplier that changes the outcome, and says which way the effect points. */
public final class TippingSentences {
    private TippingSentences() {}

    /** The findings that the command prints. A grid speaks of its estimand where that is printed or asked for, and otherwise of the rate ratios by visit. */
    public static List<String> of(Results results) {
        Predicate<Grid> forEstimand = grid ->
                results.plan().printsEstimands() || grid.estimand() != null || grid.referenceMultiplier() != null;
        Set<String> names = results.workload().grids().stream()
                .filter(forEstimand)
                .map(Grid::name)
                .collect(Collectors.toSet());
        List<TippingSurface> surfaces = Stream.concat(
                        results.estimands().surfaces().stream(), TippingSurface.byVisit(results).stream())
                .filter(surface -> surface.leading() && surface.key().subgroup().isEmpty())
                .filter(surface ->
                        names.contains(surface.grid().name()) != surface.key().isOf(Estimand.BY_VISIT))
                .toList();
        return of(results, surfaces);
    }

    public static List<String> of(Results results, List<TippingSurface> surfaces) {
        List<String> sentences = new ArrayList<>();
        for (TippingSurface surface : surfaces) {
            List<TippingPoint> lines = surface.lines();
            List<Grid.Dimension> dimensions = surface.grid().dimensions();
            int each = dimensions.size() < 3 ? lines.size() : surface.grid().steps(dimensions.get(1));
            for (int first = 0; first < lines.size(); first += each) {
                // On a third axis, only the two ends and the multiplier 1 get a sentence.
                if (first == 0
                        || first + each == lines.size()
                        || lines.get(first).start().referenceMultiplier() == 1) {
                    sentences.add(sentence(results, surface, lines.subList(first, first + each)));
                }
            }
        }
        return sentences;
    }

    /** Says in plain words, for the report's first screen, where significance is lost along the grid's first line. It is empty when the table of rules already shows that. */
    public static Optional<String> plain(Results results, TippingSurface surface) {
        TippingPoint line = surface.lines().get(0);
        Grid.Dimension along = surface.grid().dimensions().get(0);
        boolean tips = line.outcome() == TippingPoint.Outcome.TIPS;
        boolean neutral = Stream.of(Grid.Dimension.values())
                .allMatch(axis -> axis == along || line.start().at(axis) == (axis == Grid.Dimension.OMEGA ? 0 : 1));
        if (!neutral || !(tips || (line.outcome() == TippingPoint.Outcome.NEVER && along != Grid.Dimension.OMEGA))) {
            return Optional.empty();
        }
        return Optional.of(Prose.ANSWER
                .with("pair", EstimandText.pair(surface.key()))
                .with("tips", tips)
                .with("harm", harm(surface, line))
                .with("condition", condition(results, line))
                .say("plain"));
    }

    /** Says what those who left must be assumed to do for a line to be significant. If it never tips, that is the assumption at its far end. */
    private static String condition(Results results, TippingPoint line) {
        Grid.Dimension along = line.grid().dimensions().get(0);
        Grid.Axis range = requireNonNull(line.grid().axis(along));
        boolean tips = line.outcome() == TippingPoint.Outcome.TIPS;
        double at = tips ? line.crossing() : range.to();
        Prose words = Prose.ANSWER
                .with("tips", tips)
                .with("rising", range.from() < range.to())
                .with("percent", Numbers.fixed(100 * at, 0))
                .with("factor", Numbers.fixed(at, 2))
                .with("reference", Labels.named("arm", results.trial().arms().get(0)));
        return words.with("bound", words.say("plain.bound")).say("plain." + along);
    }

    private static boolean harm(TippingSurface surface, TippingPoint line) {
        return line.below() != (surface.estimand().betterSide() == Side.LOWER);
    }

    /** Names the contrast, with its grid where there are several, and with its own test or its kind of interval. */
    public static String subject(Results results, TippingSurface surface) {
        EstimateKey key = surface.key();
        return Prose.ANSWER
                .with(
                        "grid",
                        results.workload().grids().size() > 1 || surface.postHoc()
                                ? surface.grid().name()
                                : "")
                .with("named", !surface.grid().name().equals("grid"))
                .with("postHoc", surface.postHoc())
                .with("effect", EstimandText.subject(key))
                .with(
                        "method",
                        surface.tested()
                                ? new EstimandText(results, surface.estimand()).testName()
                                : key.isOf(Estimand.BY_VISIT)
                                                || results.plan()
                                                        .pooling()
                                                        .variance()
                                                        .equals(PoolingSpec.DEFAULT.variance())
                                        ? ""
                                        : EstimandText.interval(surface.method()))
                .say("tipping.subject");
    }

    private static String sentence(Results results, TippingSurface surface, List<TippingPoint> lines) {
        TippingPoint first = lines.get(0);
        List<Grid.Dimension> dimensions = surface.grid().dimensions();
        boolean reversed = lines.stream().anyMatch(TippingPoint::reversed);
        boolean uniform = !reversed
                && first.outcome() != TippingPoint.Outcome.TIPS
                && lines.stream().allMatch(line -> line.outcome() == first.outcome());
        boolean harm = harm(surface, first);
        List<Map<String, String>> clauses = IntStream.range(0, lines.size())
                .filter(k ->
                        k == 0 || lines.get(k).outcome() != lines.get(k - 1).outcome())
                .mapToObj(lines::get)
                .map(line -> Map.of(
                        "where",
                        lines.size() > 1 && !uniform ? place(line, dimensions.get(1)) : "",
                        "finding",
                        finding(results, line, harm)))
                .toList();
        boolean significant = lines.stream()
                .anyMatch(line ->
                        line.outcome() == TippingPoint.Outcome.TIPS || line.outcome() == TippingPoint.Outcome.NEVER);
        return Prose.ANSWER
                .with("subject", subject(results, surface))
                .with("layer", dimensions.size() == 3 ? place(first, dimensions.get(2)) : "")
                .with("clauses", clauses)
                .with("any", uniform && lines.size() > 1 ? Prose.ANSWER.say("across." + dimensions.get(1)) : "")
                .with(
                        "direction",
                        significant || surface.hypothesis().only() != null
                                ? direction(surface, first.below(), harm)
                                : "")
                .with("reversed", reversed)
                .with(
                        "untouched",
                        lines.stream().anyMatch(line -> line.outcome() == TippingPoint.Outcome.TIPS)
                                && nothingImputed(results.trial(), surface))
                .say("tipping");
    }

    private static String place(TippingPoint line, Grid.Dimension dimension) {
        return Prose.ANSWER.say("across." + dimension) + " "
                + Numbers.rounded(line.start().at(dimension));
    }

    private static String finding(Results results, TippingPoint line, boolean harm) {
        Grid.Dimension along = line.grid().dimensions().get(0);
        Grid.Axis axis = requireNonNull(line.grid().axis(along));
        return Prose.ANSWER
                .with("axis", Prose.ANSWER.say("along." + along))
                .with("from", Numbers.exact(axis.from()))
                .with("to", Numbers.exact(axis.to()))
                .with("condition", condition(results, line))
                .with("crossing", Numbers.fixed(line.crossing(), 2))
                .with("mcse", Numbers.fixed(line.mcse(), 2))
                .with("harm", harm)
                .say("tipping." + line.outcome().key());
    }

    private static String direction(TippingSurface surface, boolean below, boolean harm) {
        boolean responders = surface.estimand().summary().responder();
        return Prose.ANSWER
                .with("below", below)
                .with("harm", harm)
                .with("null", Conclusion.nullValue(surface.hypothesis()))
                .with("arm", Labels.named("arm", surface.key().arm()))
                .with("versus", Labels.named("arm", requireNonNull(surface.key().versus())))
                .with("what", Prose.ANSWER.say(responders ? "direction.responders" : "direction.rate"))
                .say(surface.hypothesis().only() != null ? "direction.margin" : "direction");
    }

    /** True when no count is imputed in the contrast's own arms and visits. */
    private static boolean nothingImputed(Trial trial, TippingSurface surface) {
        EstimateKey key = surface.key();
        int[] visits = key.isOf(Estimand.BY_VISIT)
                ? new int[] {trial.visits().indexOf(key.visit())}
                : surface.estimand().visitsIn(trial.visits());
        Set<String> arms = Set.of(key.arm(), requireNonNull(key.versus()));
        return Arrays.stream(surface.estimand().population(trial))
                .filter(i -> arms.contains(trial.arms().get(trial.arm()[i])))
                .allMatch(i -> Arrays.stream(visits).noneMatch(j -> trial.isImputed(i, j)));
    }
}
