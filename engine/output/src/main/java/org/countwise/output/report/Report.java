package org.countwise.output.report;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.countwise.output.figure.DataTable;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.figure.PosteriorFigures;
import org.countwise.output.figure.TippingFigures;
import org.countwise.output.figure.TrialFigures;
import org.countwise.output.prose.Answer;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.FitWarnings;
import org.countwise.output.prose.Methods;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.prose.Warnings;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.Results;
import org.countwise.output.results.Surface;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.Summary;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.Flags;

/** Gathers the values for {@code report.html}, whose template has the answer first and then the evidence for it. */
public final class Report {
    private static final int MOST_ROWS = 400;

    private final Results results;
    private final Plan plan;
    private final EstimandResults estimands;
    private final Page page = new Page();

    private Report(Results results) {
        this.results = results;
        plan = results.plan();
        estimands = results.estimands();
    }

    public static void write(Results results, OutputStream out) throws IOException {
        Report report = new Report(results);
        Map<String, Object> sections = Map.of(
                "answer",
                report.answer(),
                "tipping",
                report.tipping(),
                "others",
                report.otherEstimands(),
                "byVisit",
                report.byVisit(),
                "trial",
                report.trial(),
                "posterior",
                report.posterior(),
                "checks",
                report.checks(),
                "methods",
                report.methods());
        report.page.write(
                requireNonNullElse(results.plan().title(), Answer.WORDS.say("title")), "report", sections, out);
    }

    private Map<String, Object> answer() {
        DataTable rules = DataTable.of(2, "Rule", "What it assumes from the trigger onward");
        if (results.observed().summary() != null) {
            rules.add(RuleId.observed().text(), Answer.WORDS.say("observed"));
        }
        results.rules().stream()
                .limit(MOST_ROWS)
                .forEach(rule -> rules.add(
                        rule.id().text() + (results.workload().planned(rule.id()) ? "" : " (post hoc)"),
                        rule.describe()));
        List<String> warnings = Warnings.of(results);
        List<String> conclusion = Answer.of(results);
        Optional<Estimand> primary = results.workload().primary();
        return Map.of(
                "conclusion",
                conclusion,
                "nonePooled",
                conclusion.isEmpty(),
                "external",
                plan.analysis().external(),
                "promises",
                primary.isEmpty()
                        ? List.of()
                        : plan.pooling().methods().stream()
                                .map(EstimandText::promise)
                                .toList(),
                "primary",
                primary.<Object>map(estimand -> EstimandSection.of(results, estimands, estimand, page))
                        .orElse(false),
                "forests",
                page.figures(primary.isEmpty() ? ForestPlots.byVisit(results, results.reported()) : List.of()),
                "rules",
                Page.table(rules),
                "warned",
                !warnings.isEmpty(),
                "warnings",
                Page.list("warnings", warnings));
    }

    private List<Map<String, Object>> otherEstimands() {
        Workload workload = results.workload();
        return workload.estimands().stream()
                .skip(workload.primary().isPresent() ? 1 : 0)
                .map(estimand -> EstimandSection.of(results, estimands, estimand, page))
                .toList();
    }

    /** Without a primary estimand, these are the answer. */
    private Object byVisit() {
        if (results.workload().primary().isEmpty() || results.reported().isEmpty()) {
            return false;
        }
        return Map.of(
                "sentences",
                Answer.byVisit(results),
                "forests",
                page.figures(ForestPlots.byVisit(results, results.reported())));
    }

    private Object tipping() {
        List<Surface> shown = Surface.shown(results);
        if (shown.isEmpty()) {
            return false;
        }
        return Map.of(
                "findings",
                Page.list(
                        "findings",
                        TippingSentences.of(results, shown).stream()
                                .limit(MOST_ROWS)
                                .toList()),
                "surfaces",
                page.figures(TippingFigures.of(results, shown)),
                "estimands",
                shown.get(0).estimand() != null);
    }

    private Map<String, Object> trial() {
        Trial trial = results.trial();
        TrialFigures figures = new TrialFigures(trial, plan.input());
        List<List<String>> accounts = results.fit().submission().accounting().table();
        List<Summary> explained = results.named().stream()
                .filter(summary -> summary.imputedRates() != null)
                .toList();
        long imputed =
                Arrays.stream(trial.count()).filter(y -> y == Trial.MISSING).count();
        return Map.of(
                "participants",
                Labels.count(trial.size(), "participant"),
                "visits",
                Labels.count(trial.visitCount(), "visit"),
                "scheduled",
                Numbers.grouped(trial.count().length),
                "imputed",
                Numbers.grouped(imputed),
                "rates",
                plan.input().rateWords(),
                "accounting",
                accounts.get(0).size() > 2
                        ? Page.table(new DataTable(1, accounts.get(0), accounts.subList(1, accounts.size())))
                        : false,
                "missingness",
                page.figures(List.of(figures.missingness(), figures.meanAndVariance(), figures.patterns())),
                "profiles",
                page.figures(figures.profiles()),
                "imputedMeans",
                imputed > 0 && !explained.isEmpty() ? page.figures(figures.imputedMeans(explained)) : false);
    }

    private Map<String, Object> posterior() {
        String acceptance = results.fit().sampler().acceptance().entrySet().stream()
                .map(entry -> entry.getKey().replace("pit", "PIT variables") + " "
                        + Numbers.fixed(100 * entry.getValue(), 0) + "%")
                .collect(Collectors.joining(", "));
        return Map.of(
                "rates",
                Page.table(PosteriorFigures.rates(results)),
                "parameters",
                Page.table(PosteriorFigures.parameters(results.fit())),
                "words",
                plan.input().rateWords(),
                "maxRhat",
                Numbers.exact(plan.sampler().maxRhat()),
                "minEss",
                Numbers.exact(plan.sampler().minEss()),
                "acceptance",
                acceptance,
                "chains",
                page.figures(PosteriorFigures.chains(results)));
    }

    private Map<String, Object> checks() {
        List<ModelChecks.Check> checks = results.checks();
        double threshold = Flags.threshold(checks.size());
        List<ModelChecks.Check> flags = Flags.flagged(checks);
        DataTable table = DataTable.of(3, "Check", "Visit", "Statistic is", "Statistic", "Nominal p", "Flag");
        checks.stream()
                .filter(check -> checks.size() <= MOST_ROWS
                        || check.pValue() < threshold
                        || check.scope().equals(ModelChecks.OVERALL))
                .forEach(check -> table.add(
                        check.check().key(),
                        check.scope(),
                        Methods.statistic(check.check()),
                        check.check() == ModelChecks.Kind.OUTLIERS
                                ? Numbers.exact(check.statistic())
                                : Numbers.brief(check.statistic()),
                        check.pValue() < 0.001 ? "<0.001" : Numbers.fixed(check.pValue(), 3),
                        flags.contains(check) ? "flagged" : ""));
        return Map.of(
                "flagged",
                flags.isEmpty() ? "" : "" + flags.size(),
                "several",
                flags.size() > 1,
                "total",
                checks.size(),
                "threshold",
                Numbers.twoDigits(threshold),
                "warnings",
                Page.list("warnings", FitWarnings.ofChecks(results.fit(), checks)),
                "residuals",
                page.figures(PosteriorFigures.residuals(results.fit().checks())),
                "table",
                Page.table(table));
    }

    private Map<String, Object> methods() {
        DataTable record = DataTable.of(2, "Item", "Value");
        record.add("Seed", Long.toString(plan.seed()));
        record.add("Computed by Countwise", results.provenance().describe());
        record.add("This page written by Countwise", Product.VERSION);
        record.add("Java, for the fit", requireNonNullElse(results.provenance().platform(), "not recorded"));
        results.fit().submission().inputs().forEach((name, digest) -> record.add("SHA-256 of the " + name, digest));
        return Map.of(
                "paragraph",
                Methods.paragraph(results.fit()),
                "estimands",
                results.workload().estimands().isEmpty() ? "" : Methods.estimands(plan),
                "limits",
                Page.list("findings", Methods.limits(plan)),
                "record",
                Page.table(record));
    }
}
