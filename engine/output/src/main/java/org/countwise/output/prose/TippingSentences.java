package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

/** A finding for each contrast on each grid, with a clause for each multiplier that changes the outcome, and the way the effect points. */
public final class TippingSentences {
    private TippingSentences() {}

    /** Those of the estimands where they are printed or the grid is made for one, and otherwise those of the rate ratios by visit. */
    public static List<String> of(Results results) {
        Set<String> forEstimands = results.workload().grids().stream()
                .filter(grid -> results.plan().printsEstimands()
                        || grid.estimand() != null
                        || grid.referenceMultiplier() != null)
                .map(Grid::name)
                .collect(Collectors.toSet());
        return of(
                results,
                Stream.concat(
                                results.estimands().surfaces().stream()
                                        .filter(surface -> forEstimands.contains(
                                                        surface.grid().name())
                                                && surface.key().subgroup().isEmpty()
                                                && surface.method()
                                                        == results.plan()
                                                                .pooling()
                                                                .variance()
                                                                .get(0)),
                                TippingSurface.byVisit(results).stream()
                                        .filter(surface -> !forEstimands.contains(
                                                surface.grid().name())))
                        .toList());
    }

    public static List<String> of(Results results, List<TippingSurface> surfaces) {
        List<String> sentences = new ArrayList<>();
        for (TippingSurface surface : surfaces) {
            List<TippingPoint> lines = surface.lines();
            List<Grid.Dimension> dimensions = surface.grid().dimensions();
            int each = dimensions.size() < 3 ? lines.size() : surface.grid().steps(dimensions.get(1));
            for (int first = 0; first < lines.size(); first += each) {
                // Of a third axis, the ends and the multiplier 1 are put in words.
                if (first == 0
                        || first + each == lines.size()
                        || lines.get(first).start().referenceMultiplier() == 1) {
                    sentences.add(sentence(results, surface, lines.subList(first, first + each)));
                }
            }
        }
        return sentences;
    }

    /** For the report's first screen: where a result that is significant at the grid's first point is lost, along its first line. Empty where the rules' own table says as much. */
    public static String plain(Results results, TippingSurface surface) {
        TippingPoint line = surface.lines().get(0);
        Grid.Dimension along = surface.grid().dimensions().get(0);
        boolean tips = line.outcome() == TippingPoint.Outcome.TIPS;
        boolean neutral = Stream.of(Grid.Dimension.values())
                .allMatch(axis -> axis == along || line.start().at(axis) == (axis == Grid.Dimension.OMEGA ? 0 : 1));
        if (!neutral || !(tips || (line.outcome() == TippingPoint.Outcome.NEVER && along != Grid.Dimension.OMEGA))) {
            return "";
        }
        Grid.Axis range = requireNonNull(surface.grid().axis(along));
        double at = tips ? line.crossing() : range.to();
        return Conclusion.WORDS.say(
                "plain",
                "pair",
                EstimandText.pair(surface.key()),
                "tips",
                tips,
                "where",
                Conclusion.WORDS.say(
                        "plain." + along,
                        "bound",
                        Conclusion.WORDS.say("plain.bound", "tips", tips, "rising", range.from() < range.to()),
                        "percent",
                        Numbers.fixed(100 * at, 0),
                        "factor",
                        Numbers.fixed(at, 2),
                        "reference",
                        Labels.named("arm", results.trial().arms().get(0))));
    }

    /** The contrast, with its grid and its method where there are several. */
    public static String subject(Results results, TippingSurface surface) {
        EstimateKey key = surface.key();
        return Conclusion.WORDS.say(
                "tipping.subject",
                "grid",
                results.workload().grids().size() > 1 || surface.postHoc()
                        ? surface.grid().name()
                        : "",
                "postHoc",
                surface.postHoc(),
                "effect",
                key.isOf(Estimand.BY_VISIT) ? Labels.effect(key.arm(), key.visit()) : EstimandText.subject(key),
                "method",
                key.isOf(Estimand.BY_VISIT)
                                || results.plan().pooling().variance().equals(PoolingSpec.DEFAULT.variance())
                        ? ""
                        : surface.method().key());
    }

    private static String sentence(Results results, TippingSurface surface, List<TippingPoint> lines) {
        TippingPoint first = lines.get(0);
        List<Grid.Dimension> dimensions = surface.grid().dimensions();
        boolean reversed = lines.stream().anyMatch(TippingPoint::reversed);
        boolean uniform = !reversed
                && first.outcome() != TippingPoint.Outcome.TIPS
                && lines.stream().allMatch(line -> line.outcome() == first.outcome());
        Estimand estimand = surface.estimand();
        boolean harm = first.below() != (estimand == null || estimand.betterSide() == Side.LOWER);
        List<Map<String, String>> clauses = IntStream.range(0, lines.size())
                .filter(k ->
                        k == 0 || lines.get(k).outcome() != lines.get(k - 1).outcome())
                .mapToObj(lines::get)
                .map(line -> Map.of(
                        "where",
                        lines.size() > 1 && !uniform ? place(line, dimensions.get(1)) : "",
                        "finding",
                        finding(line, harm)))
                .toList();
        boolean significant = lines.stream()
                .anyMatch(line ->
                        line.outcome() == TippingPoint.Outcome.TIPS || line.outcome() == TippingPoint.Outcome.NEVER);
        return Conclusion.WORDS.say(
                "tipping",
                "subject",
                subject(results, surface),
                "layer",
                dimensions.size() == 3 ? place(first, dimensions.get(2)) : "",
                "clauses",
                clauses,
                "any",
                uniform && lines.size() > 1 ? Conclusion.WORDS.say("across." + dimensions.get(1)) : "",
                "direction",
                significant || surface.hypothesis().only() != null ? direction(surface, first.below(), harm) : "",
                "reversed",
                reversed,
                "untouched",
                lines.stream().anyMatch(line -> line.outcome() == TippingPoint.Outcome.TIPS)
                        && nothingImputed(results.trial(), surface));
    }

    private static String place(TippingPoint line, Grid.Dimension dimension) {
        return Conclusion.WORDS.say("across." + dimension) + " "
                + Numbers.rounded(line.start().at(dimension));
    }

    private static String finding(TippingPoint line, boolean harm) {
        Grid.Dimension along = line.grid().dimensions().get(0);
        Grid.Axis axis = requireNonNull(line.grid().axis(along));
        return Conclusion.WORDS.say(
                "tipping." + line.outcome().key(),
                "axis",
                Conclusion.WORDS.say("along." + along),
                "from",
                Numbers.exact(axis.from()),
                "to",
                Numbers.exact(axis.to()),
                "crossing",
                Numbers.fixed(line.crossing(), 2),
                "mcse",
                Numbers.fixed(line.mcse(), 2),
                "harm",
                harm);
    }

    private static String direction(TippingSurface surface, boolean below, boolean harm) {
        Estimand estimand = surface.estimand();
        return Conclusion.WORDS.say(
                surface.hypothesis().only() != null ? "direction.margin" : "direction",
                "below",
                below,
                "harm",
                harm,
                "null",
                Conclusion.nullValue(surface.hypothesis()),
                "arm",
                Labels.named("arm", surface.key().arm()),
                "versus",
                Labels.named("arm", requireNonNull(surface.key().versus())),
                "what",
                Conclusion.WORDS.say(
                        estimand != null && estimand.summary().responder()
                                ? "direction.responders"
                                : "direction.rate"));
    }

    /** In the contrast's own arms and visits. */
    private static boolean nothingImputed(Trial trial, TippingSurface surface) {
        EstimateKey key = surface.key();
        int[] visits = surface.estimand() == null
                ? new int[] {trial.visits().indexOf(key.visit())}
                : surface.estimand().visitsIn(trial.visits());
        Set<String> arms = Set.of(key.arm(), requireNonNull(key.versus()));
        return IntStream.range(0, trial.size())
                .filter(i -> arms.contains(trial.arms().get(trial.arm()[i])))
                .allMatch(i -> Arrays.stream(visits).noneMatch(j -> trial.isImputed(i, j)));
    }
}
