package org.countwise.output.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.output.prose.Narrative;
import org.countwise.output.prose.Prose;
import org.countwise.output.prose.RuleText;
import org.countwise.output.results.Finding;
import org.countwise.output.results.ProtocolResults;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.output.table.ReportTables;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;

/** A protocol's report. It opens with the hypotheses by the rules, and leads to each analysis's own report. */
public final class ProtocolReport {
    private static final Prose WORDS = Prose.TESTING;

    private ProtocolReport() {}

    public static void write(ProtocolResults results, OutputStream out) throws IOException {
        HtmlPage.write(of(results), out);
    }

    static String title(ProtocolResults results) {
        return Objects.requireNonNullElse(results.title(), WORDS.say("protocol.title"));
    }

    public static Document of(ProtocolResults results) {
        List<Block> sections = new ArrayList<>();
        Optional<TestedHypotheses> tested = results.tested();
        tested.ifPresent(verdicts -> sections.add(TestingSections.verdicts(verdicts)));
        sections.add(Section.group().warnings(failures(results)));
        tested.ifPresent(verdicts -> sections.addAll(
                List.of(rules(results, verdicts.rules()), TestingSections.procedure(verdicts.testing(), false))));
        results.analyses().forEach(part -> sections.add(analysis(part)));
        return new Document(title(results), sections);
    }

    /** A sentence for each analysis that failed, as a whole or under a rule. */
    public static List<String> failures(ProtocolResults results) {
        return results.analyses().stream()
                .flatMap(part -> Stream.ofNullable(part.failure())
                        .map(cause -> WORDS.with("name", part.name())
                                .with("cause", cause)
                                .with("tested", results.testing() != null)
                                .say(part.written() ? "analysis.partly" : "analysis.failed")))
                .toList();
    }

    static String heading(String name, Plan plan) {
        return WORDS.with("name", name)
                .with("title", Objects.requireNonNullElse(plan.title(), ""))
                .say("analysis.title");
    }

    /** What each of the analyses' rules assumes, by its name. A rule has several labels when the analyses disagree about it. */
    private static Map<String, Set<String>> labels(ProtocolResults results) {
        Map<String, Set<String>> meanings = new LinkedHashMap<>();
        for (ProtocolResults.Part part : results.analyses()) {
            Narrative narrative = Narrative.planned(part.plan());
            RuleText text = new RuleText(narrative);
            Stream.concat(
                            Stream.of(RuleId.observed()),
                            narrative.workload().rules().stream().map(Rule::id))
                    .forEach(rule -> meanings.computeIfAbsent(rule.text(), name -> new LinkedHashSet<>())
                            .add(text.label(rule)));
        }
        return meanings;
    }

    static Table meanings(ProtocolResults results, List<String> shared) {
        Table table = new Table(2, "Rule", ReportTables.ASSUMPTION);
        labels(results).forEach((rule, labels) -> {
            if (shared.contains(rule)) {
                table.row(rule, String.join("; or: ", labels));
                if (labels.size() > 1) {
                    table.footnote(WORDS.with("rule", rule).say("rules.differ"));
                }
            }
        });
        return table;
    }

    private static Section rules(ProtocolResults results, List<String> shared) {
        String others = labels(results).keySet().stream()
                .filter(rule -> !shared.contains(rule))
                .collect(Collectors.joining(", "));
        return WORDS.section("rules")
                .add(meanings(results, shared))
                .paragraph(others.isEmpty() ? "" : WORDS.with("rules", others).say("rules.unshared"));
    }

    private static Section analysis(ProtocolResults.Part part) {
        Section section = Section.of(heading(part.name(), part.plan()));
        if (!part.written()) {
            return section.paragraph(WORDS.say("analysis.none"));
        }
        Table table = new Table(
                3,
                "Estimand",
                "Comparison",
                "Rule",
                "Estimate (" + Numbers.percent(part.plan().pooling().confidence()) + " CI)",
                "Unadjusted p-value");
        for (Finding finding : part.findings()) {
            Table.Row row = table.row(
                    finding.estimand(),
                    Labels.named("arm", finding.arm()) + " against " + Labels.named("arm", finding.versus()),
                    finding.rule());
            ReportTables.addInterval(row, finding.interval(), 1, "");
            row.pValue(finding.pValue());
        }
        String more =
                WORDS.with("warnings", Labels.count(part.warnings(), "warning")).say("analysis.more");
        return section.paragraphs(part.conclusion())
                .add(part.findings().isEmpty() ? List.of() : List.of(table))
                .add(new Block.Paragraph(
                        more, new Block.Link(WORDS.say("analysis.link"), part.name() + "/report.html")));
    }
}
