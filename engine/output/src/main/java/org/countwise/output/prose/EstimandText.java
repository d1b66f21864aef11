package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.countwise.document.Table;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Describes one estimand in plain words. */
public final class EstimandText {
    private static final int MOST_RULES = 8;

    private final Results results;
    private final Plan plan;
    private final Estimand estimand;

    public EstimandText(Results results, Estimand estimand) {
        this.results = results;
        this.estimand = estimand;
        plan = results.plan();
    }

    /** The estimand's name, and whether it is primary, secondary or post hoc. */
    public String title() {
        Workload workload = results.workload();
        return estimand.name() + " ("
                + Prose.ESTIMANDS.say(
                        !workload.planned(estimand)
                                ? "role.added"
                                : workload.primary().orElseThrow().name().equals(estimand.name())
                                        ? "role.primary"
                                        : "role.secondary")
                + ")";
    }

    /** The line above the table of one pair of arms. */
    public String heading(EstimateKey key) {
        return Prose.ESTIMANDS
                .with("title", title())
                .with("pair", pair(key))
                .with("summary", summary())
                .with("arms", armValue())
                .with("margin", margin())
                .say("heading");
    }

    /** Names a pair of arms, such as "Active against Placebo". */
    public static String pair(EstimateKey key) {
        return Labels.named("arm", key.arm()) + " against " + Labels.named("arm", requireNonNull(key.versus()));
    }

    /** Names a contrast, such as "Estimand total in sex=M, Active against Placebo", or "Active at visit 4" for one that belongs to a visit. */
    static String subject(EstimateKey key) {
        if (key.isOf(Estimand.BY_VISIT)) {
            return Labels.effect(key.arm(), key.visit());
        }
        return "Estimand " + key.estimand()
                + (key.subgroup().isEmpty() ? "" : " in " + Labels.printable(key.subgroup())) + ", " + pair(key);
    }

    /** The heading of the column of its values, such as "Odds ratio". */
    public String valueName() {
        return say("value");
    }

    /** Says what is estimated, such as "rate ratio over visits 8 and 12". */
    public String summary() {
        return say("summary");
    }

    /** Says what each arm's own value is, such as "median percent change". */
    public String armValue() {
        return say("arm");
    }

    /** The factor by which the arms' own values are multiplied for display. Beside a rate ratio, it puts their rates in the plan's units. */
    public double armScale() {
        return estimand.summary().scale() == Scale.LOG && !estimand.summary().responder()
                ? plan.input().rateScale()
                : 1;
    }

    private String margin() {
        return estimand.nullValue() == null
                ? ""
                : Prose.ESTIMANDS
                        .with("value", Numbers.exact(estimand.nullValue()))
                        .with("side", estimand.betterSide().key())
                        .say("margin");
    }

    private String say(String part) {
        double reduction = requireNonNullElse(estimand.reduction(), 100.0);
        return Prose.ESTIMANDS
                .with("period", period())
                .with("events", plan.input().events())
                .with("per", plan.input().per(estimand.per() * armScale()))
                .with("reduction", reduction == 100 ? "" : Numbers.exact(reduction))
                .with("composite", estimand.triggered() != null)
                .with("model", plan.analysis().model().key())
                .with("sandwich", estimand.covariance() == Estimand.Covariance.SANDWICH)
                .say(estimand.summary().key() + "." + part);
    }

    private String period() {
        List<String> visits = estimand.visits().isEmpty() ? plan.input().visits() : estimand.visits();
        if (estimand.equals(Estimand.BY_VISIT)) {
            // Conclusions speak of its last visit.
            String last = visits.get(visits.size() - 1);
            return visits.size() > 1 ? "at the last visit (" + last + ")" : "at " + Labels.named("visit", last);
        }
        if (visits.size() == 1) {
            return plan.input().visits().size() == 1
                    ? "over the whole period"
                    : "at " + Labels.named("visit", visits.get(0));
        }
        return visits.size() == plan.input().visits().size()
                ? "over all " + visits.size() + " visits"
                : "over visits " + and(visits);
    }

    private static String and(List<String> items) {
        int last = items.size() - 1;
        return (last == 0 ? "" : String.join(", ", items.subList(0, last)) + " and ") + items.get(last);
    }

    /** Tabulates the five attributes of ICH E9(R1), and what is tested. */
    public Table attributes() {
        Trial trial = results.trial();
        List<String> arms = trial.arms();
        Table table = new Table(2, "Attribute", "In this analysis");
        long leftOut = results.fit().submission().accounting().leftOut();
        table.row(
                "Population",
                Prose.ESTIMANDS
                        .with("participants", Labels.count(trial.size(), "participant"))
                        .with("leftOut", leftOut == 0 ? "" : Numbers.grouped(leftOut))
                        .with("subgroups", estimand.subgroups().isEmpty() ? "" : and(estimand.subgroups()))
                        .say("population"));
        table.row(
                "Treatments",
                estimand.pairsIn(arms).stream()
                                .map(pair -> pair(new EstimateKey("", "", arms.get(pair[0]), arms.get(pair[1]), "")))
                                .collect(Collectors.joining("; "))
                        + ".");
        table.row("Variable", say("variable"));
        List<Rule> rules = results.rules().stream()
                .filter(rule -> results.workload().planned(rule.id()))
                .toList();
        table.row(
                "Intercurrent events",
                Prose.ESTIMANDS
                        .with("trigger", Methods.trigger(plan))
                        .with("any", plan.input().trigger().type() != Trigger.Type.NONE)
                        .with("composite", estimand.triggered() != null)
                        .with("keep", plan.input().trigger().keepsLater())
                        .with(
                                "rules",
                                rules.stream()
                                        .limit(MOST_RULES)
                                        .map(rule -> rule.id().text() + ", " + rule.describe())
                                        .collect(Collectors.joining("; ")))
                        .with("more", rules.size() > MOST_RULES)
                        .say("intercurrent"));
        table.row("Summary", method());
        table.row(
                "Test",
                Prose.ESTIMANDS
                        .with(
                                "value",
                                Numbers.exact(
                                        estimand.nullValue() == null
                                                ? estimand.hypothesis().nullValue()
                                                : estimand.nullValue()))
                        .with("margin", estimand.nullValue() != null)
                        .with("side", estimand.betterSide().key())
                        .say("test"));
        return table;
    }

    /** Says how it is estimated in each dataset. */
    String method() {
        return say("method")
                + (!estimand.takesCovariates() && !estimand.summary().is(SummaryMeasure.Trait.VISIT_MODEL)
                                || results.trial().covariates().isEmpty()
                        ? ""
                        : " "
                                + Prose.ESTIMANDS
                                        .with("covariates", and(covariates()))
                                        .say("adjusted"));
    }

    private List<String> covariates() {
        List<String> names = new ArrayList<>(
                results.trial().covariates().stream().map(Column::name).toList());
        if (plan.input().baseline() != null) {
            names.set(
                    0,
                    Prose.ESTIMANDS.say(
                            estimand.summary().is(SummaryMeasure.Trait.FROM_BASELINE)
                                    ? "baseline.rate"
                                    : "baseline.log"));
        }
        return names;
    }

    /** Names a variance method's interval, such as "bootstrap interval". */
    public static String interval(PoolingSpec.Variance method) {
        return Prose.ESTIMANDS.say("interval." + method.key());
    }

    /** Says what an interval by this method does and does not promise. */
    public static String promise(PoolingSpec.Variance method) {
        return Prose.ESTIMANDS.say("promise." + method.key());
    }
}
