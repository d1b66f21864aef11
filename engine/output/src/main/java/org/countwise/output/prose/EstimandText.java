package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.document.Table;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.plan.Workload;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Describes one estimand in plain words. */
public final class EstimandText {
    private static final int MOST_RULES = 8;

    private final Narrative narrative;
    private final Prose templates;
    private final Plan plan;
    private final Estimand estimand;

    public EstimandText(Results results, Estimand estimand) {
        this(Narrative.of(results), estimand);
    }

    public EstimandText(Narrative narrative, Estimand estimand) {
        this.narrative = narrative;
        this.estimand = estimand;
        templates = narrative.inTense(Prose.ESTIMANDS);
        plan = narrative.plan();
    }

    /** The estimand's name, and whether it is primary, secondary or post hoc. */
    public String title() {
        Workload workload = narrative.workload();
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
                .with("others", plan.pooling().variance().size() > 1)
                .with("test", testName())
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
        return say("summary")
                + (estimand.deathStrategy() == Estimand.DeathStrategy.EVENT ? " with death as an event" : "")
                + (estimand.where().isEmpty() ? "" : " where " + where());
    }

    /** Says what each arm's own value is, such as "median percent change". */
    public String armValue() {
        return say("arm");
    }

    /** The factor by which the arms' own values are multiplied for display. Beside a rate ratio, it puts their rates in the plan's units. */
    public double armScale() {
        return estimand.summary().armScale() == Scale.LOG && !estimand.summary().is(SummaryMeasure.Trait.PER_UNIT)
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

    /** Names the test that gives its p-values, such as "Fisher's exact test". It is empty for Wald's. */
    public String testName() {
        return estimand.test() == TestChoice.WALD
                ? ""
                : words().say(estimand.test().key() + ".name");
    }

    /** Fills in the most specific template that there is for one part of the description. */
    private String say(String part) {
        String summary = estimand.summary().key() + ".";
        String estimator = estimand.estimator().key() + ".";
        return words().say(Stream.of(summary + estimator, estimator, summary)
                .map(prefix -> prefix + part)
                .filter(Prose.ESTIMANDS::has)
                .findFirst()
                .orElse("default." + part));
    }

    private Prose words() {
        double reduction = requireNonNullElse(estimand.reduction(), 100.0);
        return Prose.ESTIMANDS
                .with(
                        "timed",
                        Prose.ESTIMANDS
                                .with("strata", and(estimand.strata()))
                                .with("efron", estimand.ties() == Estimand.Ties.EFRON)
                                .say("timed"))
                .with("period", period())
                .with("several", estimand.visitsIn(plan.input().visits()).length > 1)
                .with("events", plan.input().events())
                .with("per", plan.input().per(estimand.per() * armScale()))
                .with("plus", Numbers.exact(estimand.plus()))
                .with("reduction", reduction == 100 ? "" : Numbers.exact(reduction))
                .with("composite", estimand.triggered() != null)
                .with("model", plan.analysis().model().key())
                .with("strata", and(estimand.strata()))
                .with("wald", estimand.test() == TestChoice.WALD)
                .with("kenwardRoger", estimand.degreesOfFreedom() == Estimand.DegreesOfFreedom.KENWARD_ROGER)
                .with("sandwich", estimand.covariance() == Estimand.Covariance.SANDWICH);
    }

    /** Says who is in its population, such as "sex is M". */
    private String where() {
        return and(estimand.where().entrySet().stream()
                .map(filter -> Prose.ESTIMANDS
                        .with("column", Labels.printable(filter.getKey()))
                        .with("values", Labels.printable(String.join(" or ", filter.getValue())))
                        .say("where"))
                .toList());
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

    static String and(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Tabulates the five attributes of ICH E9(R1), and what is tested. */
    public Table attributes() {
        Table table = new Table(2, "Attribute", "In this analysis");
        table.row("Population", population().say("population"));
        table.row(
                "Treatments",
                narrative.pairs(estimand).stream().map(EstimandText::pair).collect(Collectors.joining("; ")) + ".");
        table.row("Variable", say("variable"));
        List<Rule> rules = narrative.workload().rules().stream()
                .filter(rule -> narrative.workload().planned(rule.id()))
                .toList();
        table.row(
                "Intercurrent events",
                templates
                        .with("trigger", new Methods(narrative).trigger())
                        .with(
                                "any",
                                plan.input().intercurrent().all().stream()
                                        .anyMatch(event -> event.type() != Trigger.Type.NONE))
                        .with(
                                "several",
                                plan.input().intercurrent().all().stream()
                                        .anyMatch(event -> event.precedesCounts()
                                                && event.recordedAfter() == Trigger.RecordedAfter.SET_ASIDE))
                        .with("death", plan.input().namesDeaths() ? DeathText.strategy(estimand) : "")
                        .with("composite", estimand.triggered() != null)
                        .with("keep", plan.input().intercurrent().keepsLater())
                        .with(
                                "rules",
                                rules.stream()
                                        .limit(MOST_RULES)
                                        .map(rule -> rule.id().text() + ", " + rule.describe())
                                        .collect(Collectors.joining("; ")))
                        .with("more", rules.size() > MOST_RULES)
                        .say("intercurrent"));
        table.row("Summary", method());
        table.row("Limits", templates.with("observed", say("limits")).say("limits"));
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
                        .with("own", ownTest())
                        .say("test"));
        return table;
    }

    /** The line under a table's title that says who is in it. */
    public String populationLine() {
        return population().say("population.line");
    }

    private Prose population() {
        FittedModel fit = narrative.fit();
        long leftOut = fit == null ? 0 : fit.submission().accounting().leftOut();
        return templates
                .with(
                        "participants",
                        fit == null
                                ? "participants"
                                : Labels.count(estimand.population(fit.trial()).length, "participant"))
                .with("all", fit == null ? "" : Numbers.grouped(fit.trial().size()))
                .with("where", where())
                .with("interaction", estimand.subgroupModel() == Estimand.SubgroupModel.INTERACTION)
                .with("leftOut", leftOut == 0 ? "" : Numbers.grouped(leftOut))
                .with("subgroups", and(estimand.subgroups()));
    }

    /** Says how it is estimated in each dataset. */
    public String method() {
        boolean adjusts = estimand.estimator().is(EstimatorChoice.Trait.COVARIATES)
                || estimand.estimator() == EstimatorChoice.ANALYSIS_MODEL;
        String covariates = covariates();
        return templates
                .with("contrast", say("contrast"))
                .with("model", say("model"))
                .with("covariates", adjusts ? covariates : "")
                .with("unadjusted", adjusts && covariates.isEmpty() && estimand.covariates() != null)
                .say("method");
    }

    /** Describes its test, and how that is pooled. It is empty for Wald's test, which the interval already shows. */
    String ownTest() {
        return estimand.test() == TestChoice.WALD
                ? ""
                : templates
                        .with("name", testName())
                        .with(
                                "details",
                                words().with("covariates", covariates())
                                        .say(estimand.test().key() + ".details"))
                        .with("others", plan.pooling().variance().size() > 1)
                        .say("test.own");
    }

    /** Lists what its estimator or its test adjusts for. The baseline, if there is one, is the trial's first covariate. */
    private String covariates() {
        List<String> all = narrative.covariates();
        return and(IntStream.range(0, all.size())
                .filter(k -> estimand.adjustsFor(all.get(k)))
                .mapToObj(k -> k == 0 && plan.input().baseline() != null ? say("baseline") : all.get(k))
                .toList());
    }

    /** Names a variance method's interval, such as "bootstrap interval". The method is null for the observed counts. */
    public static String interval(PoolingSpec.@Nullable Variance method) {
        return Prose.ESTIMANDS.say("interval." + (method == null ? "observed" : method.key()));
    }

    /** Says what an interval by this method does and does not promise. */
    public static String promise(PoolingSpec.Variance method) {
        return Prose.ESTIMANDS.say("promise." + method.key());
    }
}
