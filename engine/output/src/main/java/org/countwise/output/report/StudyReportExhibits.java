package org.countwise.output.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.countwise.document.Table;
import org.countwise.output.figure.CumulativeFigures;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.figure.TippingFigures;
import org.countwise.output.figure.TrialFigures;
import org.countwise.output.prose.DeathText;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.Prose;
import org.countwise.output.prose.RuleText;
import org.countwise.output.prose.TestingText;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.ProtocolResults;
import org.countwise.output.results.Results;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.output.results.TippingSurface;
import org.countwise.output.table.ReportTables;
import org.countwise.output.table.TrialTables;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.result.PooledResult;
import org.countwise.shared.text.Numbers;

/** Chooses the tables and figures for a study report. They are the report's own, so no number can differ between the two. */
public final class StudyReportExhibits {

    private static final int MOST_IN_A_KEY = 8;

    private final Results results;
    private final Exhibits exhibits;
    private final String everybody;
    private final Prose words;

    /** Says what the rules' names mean, for a table or a figure that shows only those. */
    private final String key;

    private StudyReportExhibits(Results results) {
        this.results = results;
        Plan plan = results.plan();
        String title = Objects.requireNonNullElse(plan.title(), Prose.REPORT.say("title"));
        exhibits = new Exhibits(
                results.pending().isEmpty()
                        ? title
                        : Prose.REPORT.with("title", title).say("unfinished.title"));
        RuleText rules = new RuleText(results);
        key = results.rules().size() > MOST_IN_A_KEY
                ? Prose.SUBMISSION.say("key.elsewhere")
                : Prose.SUBMISSION
                        .with(
                                "rules",
                                results.estimands().rules().stream()
                                        .map(rule -> Map.of("name", rule.text(), "label", rules.label(rule)))
                                        .toList())
                        .say("key");
        everybody = new EstimandText(results, Estimand.OVERALL).populationLine();
        words = Prose.SUBMISSION
                .with("imputations", Numbers.grouped(plan.imputations()))
                .with("level", results.level())
                .with("model", plan.analysis().model().key());
    }

    public static Exhibits of(Results results) {
        return new StudyReportExhibits(results).gather();
    }

    /** A protocol's tables of its hypotheses and its rules. */
    public static Exhibits of(ProtocolResults results, TestedHypotheses tested) {
        Exhibits exhibits = new Exhibits(ProtocolReport.title(results));
        addVerdicts(exhibits, String.join(" ", ProtocolReport.failures(results)), tested);
        exhibits.table(Prose.SUBMISSION.say("rules"), "", ProtocolReport.meanings(results, tested.rules()), List.of());
        return exhibits;
    }

    private static void addVerdicts(Exhibits exhibits, String key, TestedHypotheses tested) {
        exhibits.table(
                Prose.SUBMISSION.say("verdicts"),
                Prose.SUBMISSION.say("verdicts.population"),
                TestingText.verdicts(tested),
                List.of(TestingText.method(tested.testing(), false), key));
    }

    private Exhibits gather() {
        List<Table> trial = TrialTables.of(results.fit().submission());
        List<String> titles = List.of("accounts", "arms", "visits");
        for (int k = 0; k < trial.size(); k++) {
            String name = titles.get(titles.size() - trial.size() + k);
            exhibits.table(
                    words.say(name),
                    name.equals("accounts") ? words.say("accounts.population") : everybody,
                    trial.get(k),
                    List.of());
        }
        exhibits.table(words.say("rules"), "", new ReportTables(results).rules(), List.of(Prose.REPORT.say("rules")));
        TestedHypotheses.of(results).ifPresent(tested -> addVerdicts(exhibits, key, tested));
        EstimandResults estimands = results.estimands();
        results.workload().estimands().forEach(estimand -> add(estimand, estimands.rows(estimand)));
        List<PooledResult> reported = results.reported();
        for (int k = 0; k < reported.size(); k += ReportTables.RULES_ABREAST) {
            Table table = new ReportTables(results)
                    .byVisit(reported.subList(k, Math.min(reported.size(), k + ReportTables.RULES_ABREAST)));
            exhibits.table(
                    words.with("continued", k > 0).say("byVisit"),
                    everybody,
                    table,
                    List.of(words.say("byVisit.note"), words.say("imputed"), key));
        }
        exhibits.figures(everybody, CumulativeFigures.of(results), key);
        for (TippingSurface surface : TippingSurface.shown(results)) {
            if (surface.significantSomewhere()) {
                exhibits.figures(
                        new EstimandText(results, surface.estimand()).populationLine(),
                        TippingFigures.of(results, List.of(surface)),
                        words.say("omega"));
            }
        }
        exhibits.figures(
                everybody,
                reported.isEmpty() ? List.of() : ForestPlots.byVisit(results, results.byVisit(reported)),
                key);
        exhibits.figures(
                everybody,
                List.of(new TrialFigures(results.trial(), results.plan().input()).missingness()),
                "");
        return exhibits;
    }

    private void add(Estimand estimand, List<EstimandRow> rows) {
        EstimandSection section = new EstimandSection(results, estimand, rows);
        EstimandText text = new EstimandText(results, estimand);
        Prose own = words.with("title", text.title()).with("summary", text.summary());
        String population = text.populationLine();
        List<String> notes = List.of(
                text.method(),
                words.with(
                                "interval",
                                EstimandText.interval(
                                        results.plan().pooling().variance().get(0)))
                        .say("pooled"));
        BiConsumer<List<EstimandRow>, List<Table>> byPair = (shown, tables) -> {
            List<List<EstimandRow>> pairs = EstimandRow.groupedBy(EstimandRow::pair, shown);
            for (int k = 0; k < pairs.size(); k++) {
                EstimandRow first = pairs.get(k).get(0);
                exhibits.table(
                        own.with("pair", EstimandText.pair(first.key())).say(first.overall() ? "overall" : "subgroups"),
                        population,
                        tables.get(k),
                        notes);
            }
        };
        byPair.accept(section.overallRows(), section.overall());
        DeathText.of(results, estimand)
                .ifPresent(deaths -> exhibits.table(own.say("deaths"), population, deaths.table(), List.of()));
        exhibits.figures(population, ForestPlots.byRule(results, rows), key);
        if (!estimand.subgroups().isEmpty()) {
            byPair.accept(section.subgroupRows(), section.subgroups());
            exhibits.table(own.say("subgroups.tests"), population, section.subgroupTests(), List.of(key));
            exhibits.figures(population, ForestPlots.bySubgroup(results, section.leadingRows()), key);
        }
    }
}
