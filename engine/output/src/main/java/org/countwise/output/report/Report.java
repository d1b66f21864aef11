package org.countwise.output.report;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Figure;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.output.figure.CumulativeFigures;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.figure.TippingFigures;
import org.countwise.output.figure.TrialFigures;
import org.countwise.output.prose.Concerns;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.Methods;
import org.countwise.output.prose.Narrative;
import org.countwise.output.prose.Prose;
import org.countwise.output.prose.TippingSentences;
import org.countwise.output.prose.Warnings;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.output.results.TippingSurface;
import org.countwise.output.table.ReportTables;
import org.countwise.output.table.TrialTables;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Hypothesis;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Trial;

/** The report of an analysis: the answer first, and then the evidence for it. Its words are in {@code report.properties}. */
public final class Report {
    private static final int MOST_FINDINGS = 400;
    private static final int MOST_RULES = 16;

    private static final String WARNINGS = "warnings";

    private final Results results;
    private final Plan plan;
    private final Trial trial;
    private final ReportTables tables;
    private final List<TippingSurface> surfaces;
    private final List<String> warnings;
    private final List<RuleId> pending;

    private Report(Results results) {
        this.results = results;
        plan = results.plan();
        trial = results.trial();
        tables = new ReportTables(results);
        surfaces = TippingSurface.shown(results);
        warnings = Warnings.of(results);
        pending = results.pending();
    }

    public static Document of(Results results) {
        return new Report(results).document();
    }

    /** Writes {@code report.html}. */
    public static void write(Results results, OutputStream out) throws IOException {
        HtmlPage.write(of(results), out);
    }

    private Document document() {
        EstimandResults estimands = results.estimands();
        List<EstimandSection> all = results.workload().estimands().stream()
                .map(estimand -> new EstimandSection(results, estimand, estimands.rows(estimand)))
                .toList();
        Optional<EstimandSection> primary = results.workload().primary().map(first -> all.get(0));
        List<Block> sections = new ArrayList<>(List.of(answer()));
        TestedHypotheses.of(results)
                .ifPresent(tested -> sections.add(
                        TestingSections.verdicts(tested).add(TestingSections.procedure(tested.testing(), false))));
        sections.addAll(List.of(
                forTheStudyReport(primary), Prose.REPORT.section("rules").add(tables.rules())));
        primary.ifPresent(estimand -> sections.add(estimand.asPrimary()));
        List<Figure> cumulative = CumulativeFigures.of(results);
        if (!cumulative.isEmpty()) {
            sections.add(Prose.REPORT.section("cumulative").figures(cumulative));
        }
        if (!surfaces.isEmpty()) {
            sections.add(tipping());
        }
        all.stream().skip(primary.isPresent() ? 1 : 0).forEach(estimand -> sections.add(estimand.asSecondary()));
        if (!results.reported().isEmpty()) {
            sections.add(byVisit(results.reported()));
        }
        sections.addAll(trial());
        if (!warnings.isEmpty()) {
            sections.add(Prose.REPORT.section("warnings").withId(WARNINGS).warnings(warnings));
        }
        sections.addAll(List.of(
                FitSections.model(results),
                FitSections.checks(results),
                Prose.REPORT.section("limits").bullets(Methods.limits(plan)),
                provenance()));
        String title = requireNonNullElse(plan.title(), Prose.REPORT.say("title"));
        return new Document(
                pending.isEmpty() ? title : Prose.REPORT.with("title", title).say("unfinished.title"), sections);
    }

    /** Names the work that a scenario belongs to. */
    private String work(RuleId id) {
        if (id instanceof RuleId.GridPoint point) {
            return Prose.REPORT
                    .with("name", point.grid())
                    .with("added", !results.workload().planned(id))
                    .say("work.grid");
        }
        return Prose.REPORT
                .with("name", id.base().text())
                .say(
                        id instanceof RuleId.Resampled
                                ? "work.bootstrap"
                                : id.base() instanceof RuleId.Anchor
                                        ? "work.anchor"
                                        : id instanceof RuleId.Revisited ? "work.estimands" : "work.rule");
    }

    /** The first screen, which a reader who is no statistician can follow. */
    private Section answer() {
        List<Conclusion.Contrast> leading = Conclusion.leading(results);
        Section screen = Section.group().withId("answer");
        if (!pending.isEmpty()) {
            String work = pending.stream().map(this::work).distinct().collect(Collectors.joining(", "));
            screen.warnings(List.of(Prose.REPORT.with("work", work).say("unfinished")));
        }
        Section answer = Prose.REPORT.section("answer");
        if (leading.isEmpty()) {
            answer.paragraph(
                    Prose.REPORT.with("external", plan.analysis().external()).say("answer.none"));
        } else {
            screen.add(question(leading));
            answer.add(tables.answer(leading));
        }
        List<String> verdicts = new ArrayList<>(Conclusion.verdicts(results));
        surfaces.stream()
                .filter(surface -> !surface.postHoc() && surface.leading() && surface.significantSomewhere())
                .filter(surface ->
                        leading.stream().anyMatch(contrast -> contrast.key().equals(surface.key())))
                .flatMap(surface -> TippingSentences.plain(results, surface).stream())
                .forEach(verdicts::add);
        Section concerns = Prose.REPORT.section("concerns").warnings(Concerns.of(results));
        if (!warnings.isEmpty()) {
            String link = Prose.REPORT.say("concerns.link");
            String text = Prose.REPORT
                    .with("link", link)
                    .with("count", warnings.size())
                    .say("concerns.warned");
            concerns.add(new Block.Paragraph(text, new Block.Link(link, "#" + WARNINGS)));
        }
        return screen.add(answer.callout(verdicts)).add(concerns);
    }

    private Section question(List<Conclusion.Contrast> leading) {
        Conclusion.Contrast first = leading.get(0);
        int[] population = first.estimand().population(trial);
        long triggered = Arrays.stream(population)
                .filter(i -> trial.trigger()[i] < trial.visitCount())
                .count();
        return Prose.REPORT
                .with("participants", Labels.count(population.length, "participant"))
                .with("summary", first.summary())
                .with("pair", leading.size() == 1 ? EstimandText.pair(first.key()) : "")
                .with("triggered", triggered == 0 ? "" : Numbers.grouped(triggered))
                .with("percent", Concerns.percent(triggered, population.length))
                .with(
                        "none",
                        Conclusion.nullValue(
                                Hypothesis.noEffect(first.estimand().summary().scale())))
                .section("question");
    }

    /** The text and tables that can be pasted into a study report. */
    private Section forTheStudyReport(Optional<EstimandSection> primary) {
        List<String> conclusion = Conclusion.of(results);
        Section findings =
                (conclusion.isEmpty() ? Section.group() : Prose.REPORT.section("results")).paragraphs(conclusion);
        primary.ifPresent(estimand -> findings.add(estimand.overall()));
        Section methods = Prose.REPORT.section("methods").paragraphs(new Methods(Narrative.of(results)).paragraphs());
        return Prose.REPORT
                .section("text")
                .paragraph(pending.isEmpty() ? "" : Prose.REPORT.say("unfinished.text"))
                .add(findings)
                .add(methods);
    }

    private Section tipping() {
        List<String> findings = TippingSentences.of(results, surfaces);
        List<TippingSurface> drawn =
                surfaces.stream().filter(TippingSurface::significantSomewhere).toList();
        boolean ofEstimands = !surfaces.get(0).key().isOf(Estimand.BY_VISIT);
        return Prose.REPORT
                .section("tipping")
                .bullets(findings.stream().limit(MOST_FINDINGS).toList())
                .figures(TippingFigures.of(results, drawn))
                .paragraph(Prose.REPORT.with("estimands", ofEstimands).say("tipping.files"));
    }

    private Section byVisit(List<PooledResult> reported) {
        List<EstimandRow> rows = results.byVisit(reported);
        Section section = Prose.REPORT.section("byVisit").paragraphs(Conclusion.of(results, rows));
        String caption = Prose.REPORT
                .with("level", results.level())
                .with("model", plan.analysis().model().key())
                .with("more", reported.size() > MOST_RULES)
                .say("byVisit.caption");
        for (int k = 0; k < Math.min(reported.size(), MOST_RULES); k += ReportTables.RULES_ABREAST) {
            List<PooledResult> abreast = reported.subList(k, Math.min(reported.size(), k + ReportTables.RULES_ABREAST));
            section.add(tables.byVisit(abreast).caption(k == 0 ? caption : ""));
        }
        return section.figures(ForestPlots.byVisit(results, rows));
    }

    /** The trial's own section and, when counts were imputed, one that shows what each rule imputes. */
    private List<Section> trial() {
        TrialFigures figures = new TrialFigures(trial, plan.input());
        int imputed = trial.cellsWhere(CellState::isImputed).length;
        int cutShort = trial.cellsWhere(CellState.CUT_SHORT::equals).length;
        Section section = Prose.REPORT
                .with("cutShort", cutShort == 0 ? "" : Numbers.grouped(cutShort))
                .with("participants", Labels.count(trial.size(), "participant"))
                .with("visits", Labels.count(trial.visitCount(), "visit"))
                .with("scheduled", Numbers.grouped(trial.cellsWhere(CellState::exists).length))
                .with("imputed", Numbers.grouped(imputed))
                .section("trial")
                .add(TrialTables.of(results.fit().submission()))
                .figures(List.of(figures.missingness(), figures.meanAndVariance(), figures.patterns()))
                .figures(figures.profiles());
        List<PooledResult> explained = results.named().stream()
                .filter(summary -> summary.imputedRates().length > 0)
                .toList();
        return imputed == 0 || explained.isEmpty()
                ? List.of(section)
                : List.of(section, Prose.REPORT.section("imputed").figures(figures.imputedMeans(explained)));
    }

    private Section provenance() {
        Table table = new Table(2, "Item", "Value");
        table.row("Seed", Long.toString(plan.seed()));
        table.row("Computed by Countwise", results.provenance().describe());
        table.row("This page written by Countwise", Product.VERSION);
        table.row("Java, for the fit", results.provenance().platform());
        results.fit().submission().inputs().forEach((name, digest) -> table.row("SHA-256 of the " + name, digest));
        return Prose.REPORT.section("record").add(table).paragraph(Prose.REPORT.say("record.method"));
    }
}
