package org.countwise.pooling.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.pooling.rubin.Pooler;
import org.countwise.pooling.rubin.Stability;
import org.countwise.pooling.rubin.TippingPoint;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.ModelChecks;
import org.countwise.shared.event.RubinSummary;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.trial.Trial;

/**
 * An analysis as it stands.
 *
 * @param revisions what was asked for, in order
 * @param pooled the summaries so far, by rule
 * @param imputed the named rules whose completed datasets are all there
 * @param seconds the stages after the fit
 */
public record Results(
        FitSummary fit,
        Observed observed,
        List<RuleSet> revisions,
        Map<String, RubinSummary> pooled,
        Set<String> imputed,
        Map<String, Double> seconds,
        Details details) {

    private static final int MOST_OF_A_KIND = 8;

    public Plan plan() {
        return fit.plan();
    }

    public Trial trial() {
        return fit.trial();
    }

    public List<Rule> rules() {
        return revisions.stream().flatMap(revision -> revision.rules().stream()).toList();
    }

    /** The named rules that are pooled. */
    public List<RubinSummary> named() {
        return finished(rules().stream().map(Rule::id));
    }

    /** The observed analysis, then the named rules. */
    public List<RubinSummary> reported() {
        return Stream.concat(
                        Stream.ofNullable(observed.summary()).filter(summary -> summary.failure() == null),
                        named().stream())
                .toList();
    }

    /** The grids whose every point is pooled, with those points. */
    public Map<Grid, List<RubinSummary>> grids() {
        Map<Grid, List<RubinSummary>> grids = new LinkedHashMap<>();
        for (RuleSet revision : revisions) {
            Grid grid = revision.tippingPoint();
            if (grid != null) {
                List<RubinSummary> points =
                        finished(IntStream.range(0, grid.size()).mapToObj(grid::pointName));
                if (points.size() == grid.size()) {
                    grids.put(grid, points);
                }
            }
        }
        return grids;
    }

    private List<RubinSummary> finished(Stream<String> names) {
        return names.map(pooled::get)
                .filter(summary -> summary != null && summary.failure() == null)
                .toList();
    }

    public List<String> tippingSentences() {
        Map<Grid, List<RubinSummary>> grids = grids();
        List<String> sentences = new ArrayList<>();
        grids.forEach((grid, points) -> TippingPoint.sentences(TippingPoint.along(grid, points))
                .forEach(sentence -> sentences.add((grids.size() > 1 ? "Grid " + grid.name() + ", " : "") + sentence)));
        return sentences;
    }

    public List<ModelChecks.Check> checks() {
        return Stream.concat(fit.checks().checks().stream(), Stream.ofNullable(observed.zeroCheck()))
                .toList();
    }

    /** The fit's warnings, then those about the checks and the analyses. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(fit.warnings());
        warnings.addAll(CheckWarnings.of(checks(), trial()));
        if (observed.summary() != null && observed.summary().failure() != null) {
            warnings.add(observed.summary().failure());
        }
        List<String> lost = new ArrayList<>();
        List<String> unsettled = new ArrayList<>();
        for (RubinSummary summary : finished(revisions.stream().flatMap(revision -> revision.names().stream()))) {
            if (summary.lost() > 0) {
                lost.add(Pooler.lossWarning(summary.rule(), summary.lost(), plan().imputations()));
            }
        }
        named().forEach(summary -> summary.estimates()
                .forEach(effect -> Stability.warning(summary.rule(), effect).ifPresent(unsettled::add)));
        for (List<String> kind : List.of(lost, unsettled)) {
            warnings.addAll(kind.subList(0, Math.min(kind.size(), MOST_OF_A_KIND)));
            if (kind.size() > MOST_OF_A_KIND) {
                warnings.add("The same holds for " + (kind.size() - MOST_OF_A_KIND) + " more.");
            }
        }
        return warnings;
    }
}
