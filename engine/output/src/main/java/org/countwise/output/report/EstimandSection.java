package org.countwise.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.output.figure.ForestPlots;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.prose.DeathText;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.Prose;
import org.countwise.output.results.EstimandResults;
import org.countwise.output.results.EstimandRow;
import org.countwise.output.results.Results;
import org.countwise.output.table.ReportTables;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.result.InteractionTest;
import org.countwise.shared.result.PooledEstimate;
import org.countwise.statistics.pool.Heterogeneity;

/** The report's section on one estimand: what was asked, the answer, and how it varies with the rule and the subgroup. */
final class EstimandSection {
    private static final int MOST_ROWS = 200;

    private final Results results;
    private final Estimand estimand;
    private final List<EstimandRow> rows;
    private final EstimandText text;
    private final Prose words;

    EstimandSection(Results results, Estimand estimand, List<EstimandRow> rows) {
        this.results = results;
        this.estimand = estimand;
        this.rows = rows;
        text = new EstimandText(results, estimand);
        words = Prose.REPORT
                .with(
                        "pulled",
                        results.trial().covariates().stream()
                                        .filter(column -> column.byArm()
                                                && estimand.subgroups().contains(column.name()))
                                        .count()
                                < estimand.subgroups().size())
                .with("title", text.title())
                .with("summary", text.summary())
                .with("arms", text.armValue())
                .with("level", results.level());
    }

    /** The primary estimand's section leaves out its conclusion and its results, which the report has given already. */
    Section asPrimary() {
        return withDetails(words.section("estimand"))
                .paragraphs(results.plan().pooling().variance().stream()
                        .map(EstimandText::promise)
                        .toList());
    }

    Section asSecondary() {
        return withDetails(words.section("estimand")
                .paragraphs(Conclusion.of(results, rows))
                .add(overall()));
    }

    /** The results among all participants, in a table for each pair of arms. */
    List<Table> overall() {
        return byPair(overallRows(), "results.caption", new ReportTables(results)::contrast);
    }

    List<EstimandRow> overallRows() {
        return rows.stream().filter(EstimandRow::overall).toList();
    }

    /** The rows of the observed counts, and those of the leading variance method. */
    List<EstimandRow> leadingRows() {
        return rows.stream().filter(row -> row.observed() || row.leading()).toList();
    }

    List<EstimandRow> subgroupRows() {
        return leadingRows().stream().filter(row -> !row.overall()).toList();
    }

    /** The results in the subgroups, in a table for each pair of arms. */
    List<Table> subgroups() {
        return byPair(subgroupRows(), "subgroups.caption", new ReportTables(results)::contrast);
    }

    private Section withDetails(Section section) {
        DeathText.of(results, estimand).ifPresent(deaths -> section.add(deaths.table()));
        section.add(text.attributes()).figures(ForestPlots.byRule(results, rows));
        return estimand.subgroups().isEmpty()
                ? section
                : section.add(words.section("subgroups")
                        .figures(ForestPlots.bySubgroup(results, leadingRows()))
                        .add(subgroups())
                        .add(subgroupTests()));
    }

    /** The tests of whether the subgroups differ. */
    Table subgroupTests() {
        return estimand.subgroupModel() == Estimand.SubgroupModel.INTERACTION
                ? interactions()
                : heterogeneity(subgroupRows()).caption(words.say("subgroups.heterogeneity"));
    }

    private Table interactions() {
        EstimandResults estimands = results.estimands();
        Table table = new Table(2, "Column", "Rule", "F", "Numerator df", "Denominator df", "p-value");
        boolean empty = false;
        for (RuleId rule : estimands.rules().stream().limit(MOST_ROWS).toList()) {
            for (InteractionTest test : estimands.interactions(estimand, rule)) {
                table.row(test.column(), results.name(rule))
                        .fixed(2, test.statistic())
                        .exact(test.numeratorDf())
                        .fixed(0, test.denominatorDf())
                        .pValue(test.pValue());
                empty |= Double.isNaN(test.pValue());
            }
        }
        return table.caption(words.with("empty", empty).say("subgroups.interaction"));
    }

    /** Says where a table's p-values come from, where they disagree with its intervals, and why a number is empty. */
    private String notes(List<EstimandRow> shown) {
        return words.with("test", text.testName())
                .with("others", shown.stream().anyMatch(row -> row.test() != estimand.test()))
                .with(
                        "disagree",
                        shown.stream()
                                .filter(row -> row.pooled().testAndIntervalDisagree())
                                .map(row -> row.rule().text())
                                .distinct()
                                .collect(Collectors.joining(", ")))
                .with(
                        "reasons",
                        shown.stream()
                                .map(EstimandRow::pooled)
                                .filter(e -> !e.hasLimits() || Double.isNaN(e.pValue()))
                                .flatMap(e -> Stream.ofNullable(e.loss()))
                                .map(PooledEstimate.Loss::reason)
                                .distinct()
                                .collect(Collectors.joining(", or because ")))
                .with(
                        "alike",
                        shown.stream()
                                .flatMap(row -> Stream.of(
                                        row.armValue().interval(),
                                        row.versusValue().interval()))
                                .anyMatch(arm -> !Double.isNaN(arm.value()) && Double.isNaN(arm.lower())))
                .with("more", shown.size() > MOST_ROWS)
                .say("notes");
    }

    private List<Table> byPair(List<EstimandRow> shown, String caption, Function<List<EstimandRow>, Table> tabulate) {
        List<Table> tables = new ArrayList<>();
        for (List<EstimandRow> pair : EstimandRow.groupedBy(EstimandRow::pair, shown)) {
            Prose own = words.with("pair", EstimandText.pair(pair.get(0).key())).with("notes", notes(pair));
            tables.add(tabulate.apply(pair.stream().limit(MOST_ROWS).toList()).caption(own.say(caption)));
        }
        return tables;
    }

    private Table heterogeneity(List<EstimandRow> subgroups) {
        Table table = new Table(3, "Column", "Arms", "Rule", "Cochran's Q", "df", "p-value");
        for (String column : estimand.subgroups()) {
            List<EstimandRow> own = subgroups.stream()
                    .filter(row -> row.key().subgroup().startsWith(column + "="))
                    .toList();
            for (List<EstimandRow> pair : EstimandRow.groupedBy(EstimandRow::pair, own)) {
                EstimandRow.groupedBy(EstimandRow::rule, pair).stream()
                        .limit(MOST_ROWS)
                        .forEach(levels -> addTest(table, column, levels));
            }
        }
        return table;
    }

    private void addTest(Table table, String column, List<EstimandRow> levels) {
        EstimandRow first = levels.get(0);
        Heterogeneity.of(levels.stream().map(EstimandRow::pooled).toList())
                .ifPresent(test -> table.row(column, EstimandText.pair(first.key()), results.name(first.rule()))
                        .fixed(2, test.q())
                        .exact(test.df())
                        .pValue(test.pValue()));
    }
}
