package org.countwise.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.output.prose.EstimandText;
import org.countwise.output.prose.Methods;
import org.countwise.output.prose.Narrative;
import org.countwise.output.prose.Prose;
import org.countwise.output.prose.RuleText;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.output.table.ReportTables;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Grid;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.jspecify.annotations.Nullable;

/** The text for a statistical analysis plan: the report's methods in the future tense, and shells of its tables. It needs no data. */
public final class AnalysisPlan {
    private static final Prose WORDS = Prose.SUBMISSION;
    private static final String INTERVAL = "x.xx (x.xx to x.xx)";

    private final Narrative narrative;
    private final Plan plan;
    private final RuleText rules;

    private AnalysisPlan(Plan plan) {
        this.plan = plan;
        narrative = Narrative.planned(plan);
        rules = new RuleText(narrative);
    }

    public static Document of(Plan plan) {
        return new Document(title(plan.title()), new AnalysisPlan(plan).sections());
    }

    /** The text for a protocol, whose plans are given by their names, in order. */
    public static Document of(@Nullable String title, Map<String, Plan> plans, @Nullable Testing testing) {
        List<Block> sections = new ArrayList<>();
        if (testing != null) {
            sections.add(testing(testing, List.copyOf(plans.values())));
        }
        plans.forEach((name, plan) ->
                sections.add(Section.of(ProtocolReport.heading(name, plan)).add(new AnalysisPlan(plan).sections())));
        return new Document(title(title), sections);
    }

    private static String title(@Nullable String title) {
        return WORDS.with("title", Objects.requireNonNullElse(title, "")).say("sap.title");
    }

    private static Section testing(Testing testing, List<Plan> plans) {
        List<String> shared = TestedHypotheses.sharedRules(plans);
        Table shell = new Table(1, "Hypothesis").columns(shared).caption(WORDS.say("sap.verdicts"));
        testing.hypotheses()
                .forEach(claim -> shell.row(claim.name())
                        .text(shared.stream().map(rule -> "x.xxx").toArray(String[]::new)));
        return TestingSections.procedure(testing, true).add(shell);
    }

    private List<Block> sections() {
        Workload workload = narrative.workload();
        Table meanings = new Table(3, "Rule", ReportTables.ASSUMPTION, "In the plan's terms");
        workload.rules().forEach(rule -> meanings.row(rule.id().text(), rules.label(rule.id()), rule.describe()));
        List<Block> sections = new ArrayList<>(List.of(
                Prose.REPORT
                        .section("methods")
                        .paragraphs(new Methods(narrative).paragraphs())
                        .paragraph(WORDS.with("seed", Long.toString(plan.seed()))
                                .with("version", Product.VERSION)
                                .say("sap.software")),
                Prose.REPORT
                        .section("rules")
                        .add(meanings)
                        .paragraphs(workload.grids().stream().map(this::grid).toList())));
        for (Estimand estimand : workload.estimands()) {
            EstimandText text = new EstimandText(narrative, estimand);
            sections.add(Prose.REPORT
                    .with("title", text.title())
                    .section("estimand")
                    .add(text.attributes())
                    .add(narrative.pairs(estimand).stream()
                            .map(pair -> shell(text, pair))
                            .toList()));
        }
        if (plan.testing() != null) {
            sections.add(testing(plan.testing(), List.of(plan)));
        }
        sections.add(
                Prose.REPORT.section("limits").bullets(Methods.limits(plan)).paragraph(WORDS.say("sap.method")));
        return sections;
    }

    private String grid(Grid grid) {
        List<Map<String, String>> axes = grid.dimensions().stream()
                .map(dimension -> {
                    Grid.Axis axis = Objects.requireNonNull(grid.axis(dimension));
                    return Map.of(
                            "name",
                            WORDS.say("sap.axis." + dimension.name()),
                            "from",
                            Numbers.exact(axis.from()),
                            "to",
                            Numbers.exact(axis.to()),
                            "steps",
                            "" + axis.steps());
                })
                .toList();
        return WORDS.with("axes", axes)
                .with(
                        "estimand",
                        narrative
                                .workload()
                                .estimandOf(grid)
                                .map(Estimand::name)
                                .orElse(""))
                .say("sap.grid");
    }

    private Table shell(EstimandText text, EstimateKey pair) {
        String level = Numbers.percent(plan.pooling().confidence());
        Table table = ReportTables.contrastShell(text, pair, level);
        BiConsumer<RuleId, String> add = (rule, method) ->
                table.row(rules.label(rule) + method, INTERVAL, "xx", INTERVAL, "xx", INTERVAL, "x.xxx");
        add.accept(RuleId.observed(), "");
        List<PoolingSpec.Variance> methods = plan.pooling().variance();
        for (Rule rule : narrative.workload().rules()) {
            methods.forEach(
                    method -> add.accept(rule.id(), methods.size() > 1 ? ", " + EstimandText.interval(method) : ""));
        }
        return table.caption(WORDS.with("pair", EstimandText.pair(pair))
                .with("summary", text.summary())
                .with("arms", text.armValue())
                .with("level", level)
                .say("sap.shell"));
    }
}
