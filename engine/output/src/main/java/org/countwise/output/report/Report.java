package org.countwise.output.report;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.output.figure.DataTable;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.figure.PosteriorFigures;
import org.countwise.output.figure.TippingFigures;
import org.countwise.output.figure.TrialFigures;
import org.countwise.output.prose.Concerns;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.FitWarnings;
import org.countwise.output.prose.Methods;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.prose.Warnings;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.Results;
import org.countwise.output.results.TippingSurface;
import org.countwise.output.table.ReportTables;
import org.countwise.output.table.TrialTables;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.CheckFlags;

/** Gathers the values for {@code report.html}, whose template has the answer first and then the evidence for it. */
public final class Report {
    private static final int MOST_ROWS = 400;
    private static final int MOST_RULES = 16;
    private static final int MOST_CHECKS = 50;
    private static final int RULES_ABREAST = 4;

    private final Results results;
    private final Plan plan;
    private final EstimandResults estimands;
    private final ReportTables tables;
    private final List<String> warnings;
    private final Page page = new Page();

    private Report(Results results) {
        this.results = results;
        plan = results.plan();
        estimands = results.estimands();
        tables = new ReportTables(results);
        warnings = Warnings.of(results);
    }

    public static void write(Results results, OutputStream out) throws IOException {
        Report report = new Report(results);
        Map<String, Object> sections = Map.of(
                "answer",
                report.answer(),
                "text",
                report.forTheStudyReport(),
                "primary",
                report.primary(),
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
                requireNonNullElse(results.plan().title(), Conclusion.WORDS.say("title")), "report", sections, out);
    }

    private Map<String, Object> answer() {
        List<Conclusion.Contrast> leading = Conclusion.leading(results);
        Trial trial = results.trial();
        long triggered = Arrays.stream(trial.trigger())
                .filter(visit -> visit < trial.visitCount())
                .count();
        List<TippingSurface> planned = TippingSurface.shown(results).stream()
                .filter(surface -> !surface.postHoc()
                        && (surface.key().isOf(Estimand.BY_VISIT) || surface.method() == estimands.leading())
                        && surface.significantSomewhere()
                        && leading.stream().anyMatch(contrast -> contrast.key().equals(surface.key())))
                .toList();
        return Map.of(
                "question",
                        leading.isEmpty()
                                ? ""
                                : Conclusion.WORDS.say(
                                        "question",
                                        "participants",
                                        Labels.count(trial.size(), "participant"),
                                        "summary",
                                        leading.get(0).summary(),
                                        "pair",
                                        leading.size() == 1
                                                ? EstimandText.pair(
                                                        leading.get(0).key())
                                                : "",
                                        "triggered",
                                        triggered == 0 ? "" : Numbers.grouped(triggered),
                                        "percent",
                                        Concerns.percent(triggered, trial.size()),
                                        "none",
                                        Conclusion.nullValue(Hypothesis.noEffect(leading.get(0)
                                                .byRule()
                                                .values()
                                                .iterator()
                                                .next()
                                                .scale()))),
                "table", leading.isEmpty() ? false : Page.table(tables.answer(leading)),
                "verdicts", Conclusion.verdicts(results),
                "tips",
                        planned.stream()
                                .map(surface -> TippingSentences.plain(results, surface))
                                .filter(sentence -> !sentence.isEmpty())
                                .toList(),
                "external", plan.analysis().external(),
                "concerns", Page.list("warnings", Concerns.of(results)),
                "warned", warnings.isEmpty() ? "" : Integer.toString(warnings.size()));
    }

    /** What can be pasted into a study report. */
    private Map<String, Object> forTheStudyReport() {
        Optional<Estimand> primary = results.workload().primary();
        return Map.of(
                "conclusion", Conclusion.of(results),
                "tables",
                        primary.map(estimand -> EstimandSection.overall(results, estimands, estimand))
                                .orElse(List.of()),
                "paragraph", Methods.paragraph(results.fit()),
                "estimands",
                        primary.map(estimand -> Methods.estimands(results, estimand))
                                .orElse(""),
                "rules", Page.table(tables.rules()),
                "warned", !warnings.isEmpty(),
                "warnings", Page.list("warnings", warnings));
    }

    private Object primary() {
        return results.workload()
                .primary()
                .<Object>map(estimand -> Map.of(
                        "estimand",
                        EstimandSection.of(results, estimands, estimand, page),
                        "promises",
                        plan.pooling().variance().stream()
                                .map(EstimandText::promise)
                                .toList()))
                .orElse(false);
    }

    private List<Map<String, Object>> otherEstimands() {
        Workload workload = results.workload();
        return workload.estimands().stream()
                .skip(workload.primary().isPresent() ? 1 : 0)
                .map(estimand -> EstimandSection.of(results, estimands, estimand, page))
                .toList();
    }

    private Object byVisit() {
        List<PooledResult> reported = results.reported();
        if (reported.isEmpty()) {
            return false;
        }
        return Map.of(
                "sentences",
                Conclusion.byVisit(results),
                "level",
                Numbers.percent(plan.pooling().confidence()),
                "model",
                plan.analysis().model().key(),
                "tables",
                IntStream.iterate(0, k -> k < Math.min(reported.size(), MOST_RULES), k -> k + RULES_ABREAST)
                        .mapToObj(k -> Page.table(
                                tables.byVisit(reported.subList(k, Math.min(reported.size(), k + RULES_ABREAST)))))
                        .toList(),
                "more",
                reported.size() > MOST_RULES,
                "forests",
                page.figures(ForestPlots.byVisit(results, reported)));
    }

    private Object tipping() {
        List<TippingSurface> shown = TippingSurface.shown(results);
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
                page.figures(TippingFigures.of(
                        results,
                        shown.stream()
                                .filter(TippingSurface::significantSomewhere)
                                .toList())),
                "estimands",
                shown.get(0).estimand() != null);
    }

    private Map<String, Object> trial() {
        Trial trial = results.trial();
        TrialFigures figures = new TrialFigures(trial, plan.input());

        List<PooledResult> explained = results.named().stream()
                .filter(summary -> summary.imputedRates().length > 0)
                .toList();
        long imputed = trial.cellsWhere(CellState::isImputed).length;
        return Map.of(
                "participants",
                Labels.count(trial.size(), "participant"),
                "visits",
                Labels.count(trial.visitCount(), "visit"),
                "scheduled",
                Numbers.grouped(trial.count().length),
                "imputed",
                Numbers.grouped(imputed),
                "tables",
                TrialTables.of(results.fit().submission()).stream()
                        .map(one -> Map.of("caption", one.caption(), "table", Page.table(one.table())))
                        .toList(),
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
        double threshold = CheckFlags.threshold(checks.size());
        List<ModelChecks.Check> flags = CheckFlags.flagged(checks);
        DataTable table = DataTable.of(3, "Check", "Visit", "Statistic is", "Statistic", "Nominal p", "Flag");
        checks.stream()
                .filter(check -> checks.size() <= MOST_CHECKS
                        || check.pValue() < 0.05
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
                "some",
                checks.size() > MOST_CHECKS,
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
        record.add("Java, for the fit", results.provenance().platform());
        results.fit().submission().inputs().forEach((name, digest) -> record.add("SHA-256 of the " + name, digest));
        return Map.of("limits", Page.list("findings", Methods.limits(plan)), "record", Page.table(record));
    }
}
