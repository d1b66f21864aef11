package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.pool.TippingPoint;

/** One finding for each contrast on each grid, with a clause for each multiplier that changes the outcome. */
public final class TippingSentences {
    private TippingSentences() {}

    public static List<String> of(Map<Grid, List<Summary>> grids) {
        List<String> sentences = new ArrayList<>();
        grids.forEach((grid, points) -> Summary.byKey(points)
                .values()
                .forEach(byPoint -> sentences.add(sentence(
                        grids.size() > 1 ? grid.name() : "",
                        TippingPoint.lines(grid, List.copyOf(byPoint.values()))))));
        return sentences;
    }

    private static String sentence(String grid, List<TippingPoint> lines) {
        TippingPoint first = lines.get(0);
        boolean reversed = lines.stream().anyMatch(TippingPoint::reversed);
        boolean uniform = !reversed
                && first.outcome() != TippingPoint.Outcome.TIPS
                && lines.stream().allMatch(line -> line.outcome() == first.outcome());
        List<Map<String, String>> clauses = IntStream.range(0, lines.size())
                .filter(k ->
                        k == 0 || lines.get(k).outcome() != lines.get(k - 1).outcome())
                .mapToObj(lines::get)
                .map(line -> Map.of(
                        "multiplier",
                        lines.size() > 1 && !uniform ? Numbers.rounded(line.rateMultiplier()) : "",
                        "finding",
                        finding(line)))
                .toList();
        return Answer.WORDS.say(
                "tipping",
                "grid",
                grid,
                "effect",
                Labels.effect(first.key().arm(), first.key().visitLabel()),
                "clauses",
                clauses,
                "anyMultiplier",
                uniform && lines.size() > 1,
                "reversed",
                reversed);
    }

    private static String finding(TippingPoint line) {
        Grid grid = line.grid();
        Grid.Axis axis = requireNonNull(grid.omega() != null ? grid.omega() : grid.rateMultiplier());
        return Answer.WORDS.say(
                "tipping." + line.outcome().key(),
                "axis",
                grid.omega() != null ? "omega" : "rate multiplier",
                "from",
                Numbers.exact(axis.from()),
                "to",
                Numbers.exact(axis.to()),
                "crossing",
                Numbers.fixed(line.crossing(), 2),
                "mcse",
                Numbers.fixed(line.mcse(), 2));
    }
}
