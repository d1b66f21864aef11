package org.countwise.output.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.result.Observed;
import org.countwise.shared.result.Summary;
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
        FittedModel fit,
        Observed observed,
        List<RuleSet> revisions,
        Map<RuleId, Summary> pooled,
        Set<RuleId> imputed,
        Map<String, Double> seconds,
        Details details) {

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
    public List<Summary> named() {
        return finished(rules().stream().map(Rule::id));
    }

    /** The observed analysis, then the named rules. */
    public List<Summary> reported() {
        return Stream.concat(
                        Stream.ofNullable(observed.summary()).filter(summary -> summary.failure() == null),
                        named().stream())
                .toList();
    }

    /** The grids whose every point is pooled, with those points. */
    public Map<Grid, List<Summary>> grids() {
        Map<Grid, List<Summary>> grids = new LinkedHashMap<>();
        for (RuleSet revision : revisions) {
            Grid grid = revision.tippingPoint();
            if (grid != null) {
                List<Summary> points = finished(grid.ids().stream());
                if (points.size() == grid.size()) {
                    grids.put(grid, points);
                }
            }
        }
        return grids;
    }

    /** The named rules and grid points that are pooled. */
    public List<Summary> finished() {
        return finished(revisions.stream().flatMap(revision -> revision.ids().stream()));
    }

    private List<Summary> finished(Stream<RuleId> ids) {
        return ids.map(pooled::get)
                .filter(summary -> summary != null && summary.failure() == null)
                .toList();
    }

    public List<ModelChecks.Check> checks() {
        return Stream.concat(fit.checks().checks().stream(), Stream.ofNullable(observed.zeroCheck()))
                .toList();
    }
}
