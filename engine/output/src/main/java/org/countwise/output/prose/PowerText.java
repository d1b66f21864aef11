package org.countwise.output.prose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.shared.plan.ByArm;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.countwise.statistics.simulate.Mortality;
import org.countwise.statistics.simulate.PowerCurves;
import org.countwise.statistics.simulate.PowerRow;
import org.countwise.statistics.simulate.PowerTally;
import org.countwise.statistics.simulate.SizeSearch;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.TrueParameters;

/** Says what a power study found, and words it for a protocol. */
public record PowerText(Study study, PowerCurves curves) {

    /** Names what a row tests, whatever its rule and method. */
    public static String question(PowerRow row) {
        return Prose.STUDIES
                .with("hypothesis", row.hypothesis())
                .with("estimand", row.key().estimand())
                .with("arm", row.key().arm())
                .with("versus", Objects.requireNonNull(row.key().versus()))
                .say("question");
    }

    /** The sizes that a search found, and a warning where the effect seems to lie on the worse side. */
    public List<String> findings() {
        List<String> sentences = new ArrayList<>();
        curves.search().ifPresent(search -> curves.primary().forEach(row -> sentences.add(size(search, row))));
        curves.leading().stream()
                .filter(row -> row.rule().equals(RuleId.observed().text()))
                .filter(row -> curves.of(row).stream().anyMatch(tally -> tally.worseSide() > tally.power() + 0.15))
                .forEach(row -> sentences.add(
                        Prose.STUDIES.with("question", question(row)).say("worse")));
        return sentences;
    }

    public List<String> protocol() {
        List<String> sentences = new ArrayList<>(List.of(design(), counts(), losses(), analysis()));
        SizeSearch search = curves.search().orElse(null);
        if (search == null) {
            boolean tested =
                    curves.rows().stream().anyMatch(row -> !row.hypothesis().isEmpty());
            curves.leading().stream()
                    .filter(row -> tested
                            ? !row.hypothesis().isEmpty()
                            : row.key().isOf(estimands().get(0)))
                    .forEach(row -> sentences.add(powers(row)));
        } else {
            curves.primary().forEach(row -> sentences.add(size(search, row)));
            sentences.add(decision(search));
        }
        return sentences.stream().filter(sentence -> !sentence.isEmpty()).toList();
    }

    private List<Estimand> estimands() {
        return Objects.requireNonNull(study.estimands());
    }

    private String design() {
        Study.TrialSpec trial = study.trial();
        return Prose.STUDIES
                .with("version", Product.VERSION)
                .with("seed", study.seed())
                .with("trials", Numbers.grouped(study.replicates()))
                .with("searched", curves.search().isPresent())
                .with("arms", joined(trial.arms().stream()))
                .with(
                        "allocation",
                        trial.allocation().stream().map(String::valueOf).collect(Collectors.joining(":")))
                .with("periods", Labels.count(trial.visits().size(), "period"))
                .with("exposure", byVisit(trial.exposure()))
                .say("protocol.design");
    }

    private String counts() {
        Study.TrialSpec trial = study.trial();
        TrueParameters truth = Objects.requireNonNull(trial.truth());
        List<String> arms = trial.arms();
        return Prose.STUDIES
                .with("margin", trial.family().key().replace("negative-", "negative "))
                .with("odds", trial.family().has(MarginFamily.Trait.OUT_OF_TRIALS))
                .with("reference", arms.get(0))
                .with("rates", byVisit(truth.rates()))
                .with("ratios", byArm(truth.rateRatios(), arms.subList(1, arms.size())))
                .with("dispersion", byArm(truth.dispersion(), arms))
                .with("covariate", truth.covariateEffect() == 0 ? "" : Numbers.brief(truth.covariateEffect()))
                .with("frailty", trial.dependence().sharesOneMultiplier())
                .with(
                        "correlation",
                        truth.rho().isEmpty()
                                ? ""
                                : Objects.requireNonNull(trial.correlation()).key())
                .with("rho", joined(truth.rho().stream().map(PowerText::number)))
                .with("earlier", study.from() != null)
                .say("protocol.counts");
    }

    private String losses() {
        double share = IntStream.range(0, study.trial().visits().size())
                .mapToDouble(study.dropout().share()::at)
                .sum();
        Mortality death = study.death();
        return Prose.STUDIES
                .with("share", share == 0 ? "" : Numbers.rounded(100 * share))
                .with("partial", study.dropout().partial() != null)
                .with(
                        "death",
                        death == null ? "" : byArm(death.share(), study.trial().arms()))
                .say("protocol.losses");
    }

    private String analysis() {
        Testing testing = Objects.requireNonNull(study.planning()).testing();
        return Prose.STUDIES
                .with("imputations", study.imputations())
                .with(
                        "method",
                        Prose.STUDIES.say(
                                "method." + study.pooling().variance().get(0).key()))
                .with("estimands", joined(estimands().stream().map(one -> one.name() + " (" + one.describe() + ")")))
                .with("several", estimands().size() > 1)
                .with(
                        "level",
                        Numbers.rounded(
                                100 * (testing == null ? 1 - study.pooling().confidence() : testing.alpha())))
                .with(
                        "procedure",
                        testing == null
                                ? ""
                                : Prose.STUDIES.say(
                                        "procedure." + testing.procedure().key()))
                .say("protocol.analysis");
    }

    private Prose about(PowerRow row) {
        return Prose.STUDIES
                .with("question", question(row))
                .with(
                        "rule",
                        study.rules().stream()
                                .filter(rule -> rule.name().equals(row.rule()))
                                .map(Rule::describe)
                                .findFirst()
                                .orElse(""));
    }

    private String powers(PowerRow row) {
        return about(row)
                .with(
                        "powers",
                        joined(curves.of(row).stream()
                                .map(tally -> Numbers.fixed(100 * tally.power(), 1) + "% with "
                                        + Numbers.grouped(tally.participants()))))
                .with(
                        "mcse",
                        Numbers.fixed(
                                100
                                        * curves.of(row).stream()
                                                .mapToDouble(PowerTally::mcse)
                                                .max()
                                                .orElse(0),
                                1))
                .say("protocol.powers");
    }

    private String size(SizeSearch search, PowerRow row) {
        Prose words = about(row).with("target", Numbers.percent(search.target()));
        return search.found(curves.of(row))
                .map(found -> words.with("size", Numbers.grouped(found.participants()))
                        .with("lower", Numbers.grouped((long) found.lower()))
                        .with("upper", Double.isFinite(found.upper()) ? Numbers.grouped((long) found.upper()) : "")
                        .say("size.found"))
                .orElseGet(() -> words.with("largest", Numbers.grouped(search.largest()))
                        .with("unfinished", search.next(curves.of(row)).isPresent())
                        .say("size.none"));
    }

    private String decision(SizeSearch search) {
        List<Integer> sizes = curves.primary().stream()
                .flatMap(row -> search.found(curves.of(row)).stream())
                .map(SizeSearch.Found::participants)
                .toList();
        return sizes.size() < curves.primary().size()
                ? ""
                : Prose.STUDIES
                        .with("size", Numbers.grouped(Collections.max(sizes)))
                        .with("target", Numbers.percent(search.target()))
                        .say("protocol.decision");
    }

    private static String byArm(ByArm values, List<String> arms) {
        return values.values().size() == 1
                ? byVisit(values.values().get(0))
                : joined(IntStream.range(0, arms.size())
                        .mapToObj(k -> byVisit(values.values().get(k)) + " in " + arms.get(k)));
    }

    private static String byVisit(PerVisit values) {
        return joined(values.values().stream().map(PowerText::number))
                + (values.values().size() > 1 ? " by period" : "");
    }

    private static String number(double value) {
        return new BigDecimal(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String joined(Stream<String> items) {
        List<String> all = items.toList();
        return all.size() < 2
                ? String.join("", all)
                : String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.get(all.size() - 1);
    }
}
