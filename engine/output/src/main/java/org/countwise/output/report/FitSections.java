package org.countwise.output.report;

import java.util.ArrayList;
import java.util.List;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.output.figure.PosteriorFigures;
import org.countwise.output.prose.FitWarnings;
import org.countwise.output.prose.Methods;
import org.countwise.output.prose.Prose;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.check.CheckFlags;

/** The report's sections about the imputation model: its posterior, its convergence and its checks. */
final class FitSections {
    private static final int MOST_CHECKS = 50;

    private FitSections() {}

    static Section model(Results results) {
        Plan plan = results.plan();
        List<String> acceptance = new ArrayList<>();
        results.fit()
                .sampler()
                .acceptance()
                .forEach((move, share) -> acceptance.add(
                        move.replace("pit", "PIT variables") + " " + Numbers.fixed(100 * share, 0) + "%"));
        Long divergences = results.fit().sampler().divergences();
        Prose words = Prose.REPORT
                .with("divergences", divergences == null ? "" : Numbers.grouped(divergences))
                .with("rates", plan.input().rateWords())
                .with("maxRhat", Numbers.exact(plan.sampler().maxRhat()))
                .with("minEss", Numbers.exact(plan.sampler().minEss()))
                .with("acceptance", String.join(", ", acceptance));
        return words.section("model")
                .add(PosteriorFigures.rates(results))
                .paragraph(words.say("model.parameters"))
                .add(PosteriorFigures.parameters(results.fit()))
                .add(words.section("convergence").figures(PosteriorFigures.chains(results)));
    }

    static Section checks(Results results) {
        List<ModelChecks.Check> checks = results.checks();
        List<ModelChecks.Check> flagged = CheckFlags.flagged(checks);
        boolean all = checks.size() <= MOST_CHECKS;
        Table table = new Table(3, "Check", "Visit", "Statistic is", "Statistic", "Nominal p", "Flag");
        for (ModelChecks.Check check : checks) {
            if (all || check.pValue() < 0.05 || check.scope().equals(ModelChecks.OVERALL)) {
                table.row(check.check().key(), check.scope(), Methods.statistic(check.check()))
                        .numbers(
                                check.check() == ModelChecks.Kind.OUTLIERS ? Numbers::exact : Numbers::brief,
                                check.statistic())
                        .numbers(p -> p < 0.001 ? "<0.001" : Numbers.fixed(p, 3), check.pValue())
                        .text(flagged.contains(check) ? "flagged" : "");
            }
        }
        return Prose.REPORT
                .with("flagged", flagged.isEmpty() ? "" : "" + flagged.size())
                .with("several", flagged.size() > 1)
                .with("total", checks.size())
                .with("threshold", Numbers.twoDigits(CheckFlags.threshold(checks.size())))
                .section("checks")
                .warnings(FitWarnings.ofChecks(results.fit(), checks))
                .paragraph(Prose.REPORT.say("checks.dropout"))
                .paragraph(Prose.REPORT.say("checks.zeros"))
                .figures(PosteriorFigures.residuals(results.fit().checks()))
                .add(table.caption(all ? "" : Prose.REPORT.say("checks.some")));
    }
}
