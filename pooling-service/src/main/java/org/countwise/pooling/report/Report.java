package org.countwise.pooling.report;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.countwise.pooling.results.CheckWarnings;
import org.countwise.pooling.results.Results;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.ModelChecks;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Trial;

/** Lays out {@code report.html}: the answer first, then the evidence for it. */
public final class Report {
    private static final int MOST_ROWS = 400;

    private final Results results;
    private final Plan plan;
    private final Page page;
    private final Html html;

    private Report(Results results) {
        this.results = results;
        plan = results.plan();
        page = new Page(requireNonNullElse(plan.title(), "Reference-based sensitivity analysis"));
        html = page.body();
    }

    public static void write(Results results, OutputStream out) throws IOException {
        Report report = new Report(results);
        report.answer();
        report.tipping();
        report.trial();
        report.posterior();
        report.checks();
        report.methods();
        report.page.write(out);
    }

    private void answer() {
        List<String> arms = results.trial().arms();
        html.element("h2", "The answer");
        Narrative.answer(plan, arms, results.named())
                .forEach(sentence ->
                        html.markup("<p class=\"lead\">").text(sentence).markup("</p>"));
        if (results.named().isEmpty()) {
            html.element(
                    "p",
                    "No named rule has been pooled"
                            + (plan.analysis().external() ? ": the completed datasets await external analyses." : "."));
        }
        page.figures(EffectFigures.forests(plan, arms, results.reported()));
        DataTable rules = DataTable.of(2, "Rule", "What it assumes from the trigger onward");
        if (!plan.analysis().external()) {
            rules.add(Rule.OBSERVED, "nothing is imputed: the analysis of the observed counts alone");
        }
        results.rules().stream().limit(MOST_ROWS).forEach(rule -> rules.add(rule.id(), rule.describe()));
        html.table(rules)
                .element(
                        "p",
                        "Omega is the share of the treatment effect, on the log scale, that is lost from the trigger onward.");
        List<String> warnings = results.warnings();
        if (!warnings.isEmpty()) {
            html.element("h3", "Warnings").list("warnings", warnings);
        }
    }

    private void tipping() {
        if (!results.grids().isEmpty()) {
            html.element("h2", "Tipping points")
                    .list(
                            "findings",
                            results.tippingSentences().stream().limit(MOST_ROWS).toList());
            page.figures(EffectFigures.tipping(plan, results.grids()));
            html.element("p", "Every arm, visit and grid point is in tipping.csv.");
        }
    }

    private void trial() {
        Trial trial = results.trial();
        TrialFigures figures = new TrialFigures(trial);
        long imputed =
                Arrays.stream(trial.count()).filter(y -> y == Trial.MISSING).count();
        html.element("h2", "The trial")
                .element(
                        "p",
                        Labels.count(trial.size(), "participant") + " at " + Labels.count(trial.visitCount(), "visit")
                                + ". Of " + Numbers.grouped(trial.count().length) + " scheduled counts, "
                                + Numbers.grouped(imputed)
                                + " are imputed. A rate is a count over its exposure, so it is a daily rate when exposure is in days.");
        page.figures(List.of(figures.missingness(), figures.meanAndVariance(), figures.patterns()));
        page.figures(figures.profiles());
        if (imputed > 0 && !results.named().isEmpty()) {
            html.element("h2", "What each rule means")
                    .element(
                            "p",
                            "Imputed counts follow each participant's own history and covariates, so they can differ from the observed mean even when the assigned arm continues.");
            page.figures(figures.imputedMeans(results.named()));
        }
    }

    private void posterior() {
        FitSummary fit = results.fit();
        html.element("h2", "The imputation model")
                .element(
                        "p",
                        "Posterior means and 95% credible intervals. Rates are for one unit of exposure, with numeric covariates at their means and the others at their reference levels.")
                .table(PosteriorFigures.rates(results))
                .element(
                        "p",
                        "The parameters: eta is the reference arm's log rate at covariates of zero, tau a log rate ratio, beta a covariate's effect, alpha the overdispersion and rho a latent correlation.")
                .table(PosteriorFigures.parameters(fit))
                .element("h3", "Convergence")
                .element(
                        "p",
                        "Every parameter has R-hat of at most "
                                + Numbers.exact(plan.sampler().maxRhat())
                                + ", and bulk and tail effective sample sizes (ESS) of at least "
                                + Numbers.exact(plan.sampler().minEss()) + ". Acceptance rates: "
                                + fit.sampler().acceptance().entrySet().stream()
                                        .map(entry -> entry.getKey().replace("pit", "PIT variables") + " "
                                                + Numbers.fixed(100 * entry.getValue(), 0) + "%")
                                        .collect(Collectors.joining(", "))
                                + ". The plots show the last treatment effect, and the parameters with the smallest bulk ESS.");
        page.figures(PosteriorFigures.chains(results));
    }

    private void checks() {
        ModelChecks model = results.fit().checks();
        List<ModelChecks.Check> checks = results.checks();
        double threshold = CheckWarnings.threshold(checks.size());
        List<ModelChecks.Check> flags = CheckWarnings.flagged(checks);
        int flagged = flags.size();
        html.element("h2", "Model checks")
                .element(
                        "p",
                        (flagged == 0 ? "None" : "" + flagged) + " of the " + checks.size() + " checks "
                                + (flagged > 1 ? "are" : "is")
                                + " flagged. A check is flagged when its p-value is below 0.05 / " + checks.size()
                                + " = " + Numbers.twoDigits(threshold)
                                + ". The p-values are nominal: the model was fitted to these same counts, and a participant's counts are not independent.")
                .list("warnings", CheckWarnings.of(checks, results.trial()))
                .element(
                        "p",
                        "Dropout that depends on earlier counts shifts the marginal checks and the rank correlations even when the model is right. It leaves the conditional residuals uniform.")
                .element(
                        "p",
                        "The check mixed-model-zeros is never flagged. Given its shrunken random intercepts it expects too few zeros, so in a large trial its p-value is small even when the model is right. The check zeros has no such bias.");
        page.figures(List.of(
                PosteriorFigures.residuals(
                        "Q-Q plot of marginal residuals",
                        "Randomized PIT residuals against " + Numbers.grouped(model.replicates())
                                + " replicated trials.",
                        model.marginalResiduals()),
                PosteriorFigures.residuals(
                        "Q-Q plot of conditional residuals",
                        "Each count given the participant's earlier counts.",
                        model.conditionalResiduals())));
        DataTable table = DataTable.of(3, "Check", "Visit", "Statistic is", "Statistic", "Nominal p", "Flag");
        checks.stream()
                .filter(check -> checks.size() <= MOST_ROWS
                        || check.pValue() < threshold
                        || check.scope().equals(ModelChecks.OVERALL))
                .forEach(check -> table.add(
                        check.check().key(),
                        check.scope(),
                        statistic(check.check()),
                        check.check() == ModelChecks.Kind.OUTLIERS
                                ? Numbers.exact(check.statistic())
                                : Numbers.brief(check.statistic()),
                        check.pValue() < 0.001 ? "<0.001" : Numbers.fixed(check.pValue(), 3),
                        flags.contains(check) ? "flagged" : ""));
        html.table(table);
    }

    private static String statistic(ModelChecks.Kind kind) {
        return switch (kind) {
            case UNIFORMITY, CONDITIONAL_UNIFORMITY -> "Kolmogorov–Smirnov distance";
            case DISPERSION -> "variance, observed / expected";
            case ZEROS, MIXED_MODEL_ZEROS -> "zeros, observed / expected";
            case OUTLIERS -> "counts outside all replicates";
            case RANK_CORRELATION -> "Spearman's correlation";
        };
    }

    private void methods() {
        DataTable record = DataTable.of(2, "Item", "Value");
        record.add("Seed", Long.toString(plan.seed()));
        record.add("Countwise", Product.VERSION);
        record.add("Java", System.getProperty("java.version") + " on " + System.getProperty("os.arch"));
        results.fit().inputs().forEach((name, digest) -> record.add("SHA-256 of the " + name, digest));
        html.element("h2", "Methods")
                .element("p", Narrative.methods(results))
                .element("h3", "Assumptions and limits")
                .list("findings", Narrative.limits(plan))
                .element("h3", "To repeat this analysis")
                .table(record)
                .element(
                        "p",
                        "The method: D. A. Burger, E. Lesaffre and R. Martina, Reference-based sensitivity analysis for repeated count outcomes using negative binomial margins and a Gaussian copula. Figures are drawn with Apache ECharts.");
    }
}
