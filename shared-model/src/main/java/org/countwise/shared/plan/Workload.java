package org.countwise.shared.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The scenarios that an analysis's revisions ask for. Every named rule meets every estimand, whichever came first, and a grid's
 * points meet the grid's one estimand. Each service works this out alike from the plan and the revisions.
 */
public final class Workload {
    private final Plan plan;
    private final SortedMap<Integer, RuleSet> revisions;
    private final List<Estimand> planned;

    /**
     * @param plan with its arms filled in
     * @param planned the first revision's estimands
     */
    public Workload(Plan plan, List<Estimand> planned, SortedMap<Integer, RuleSet> revisions) {
        this.plan = plan;
        this.planned = planned;
        this.revisions = RuleSet.standing(revisions);
    }

    /** The work of a plan and its revisions. {@code defaultEstimand} is as in a submission. */
    public static Workload of(Plan plan, boolean defaultEstimand, SortedMap<Integer, RuleSet> revisions) {
        return new Workload(
                plan, defaultEstimand ? plan.estimands() : plan.ruleSet().estimands(), revisions);
    }

    /** Whether the named rules' estimates by visit are the user's to post. */
    public boolean external() {
        return plan.analysis().external();
    }

    /** Without what has been removed. */
    public SortedMap<Integer, RuleSet> revisions() {
        return revisions;
    }

    /** The estimands that a revision brings, with their arms as they are printed. */
    public List<Estimand> estimandsOf(int revision) {
        RuleSet asked = revisions.get(revision);
        return (revision == 1 ? planned : asked == null ? List.<Estimand>of() : asked.estimands())
                .stream()
                        .map(estimand -> estimand.withArms(plan.input().arms()::printed))
                        .toList();
    }

    /** Those of the revisions up to this one, the planned ones first. */
    private List<Estimand> estimandsUpTo(int revision) {
        return Stream.concat(Stream.of(1), revisions.keySet().stream().filter(k -> k > 1 && k <= revision))
                .flatMap(k -> estimandsOf(k).stream())
                .toList();
    }

    public List<Estimand> estimands() {
        return estimandsUpTo(Integer.MAX_VALUE);
    }

    public Optional<Estimand> primary() {
        return estimandsOf(1).stream().findFirst();
    }

    public Optional<Estimand> estimandOf(Grid grid) {
        return grid.estimand() == null
                ? primary()
                : estimands().stream()
                        .filter(estimand -> estimand.name().equals(grid.estimand()))
                        .findFirst();
    }

    /** The named rules of the revisions up to this one, with their arms as they are printed. */
    private List<Rule> rulesUpTo(int revision) {
        return revisions.entrySet().stream()
                .filter(entry -> entry.getKey() <= revision)
                .flatMap(entry -> entry.getValue().rules().stream())
                .map(rule -> rule.withArms(plan.input().arms()::printed))
                .toList();
    }

    public List<Rule> rules() {
        return rulesUpTo(Integer.MAX_VALUE);
    }

    /** What a revision asks of the trial's own posterior draws. */
    public List<Scenario> scenarios(int revision) {
        return Stream.concat(named(revision).stream(), grid(revision).flatMap(grid -> points(grid).stream()))
                .toList();
    }

    private Stream<Grid> grid(int revision) {
        return Stream.ofNullable(requireNonNull(revisions.get(revision)).tippingPoint());
    }

    /** The scenarios that are no grid points. */
    private List<Scenario> named(int revision) {
        List<Scenario> all = new ArrayList<>();
        List<Rule> rules = rulesUpTo(revision);
        int earlier = rulesUpTo(revision - 1).size();
        List<Estimand> fresh = estimandsOf(revision);
        List<Estimand> every = estimandsUpTo(revision);
        boolean external = plan.analysis().external();
        for (int k = 0; k < rules.size(); k++) {
            Rule rule = rules.get(k);
            if (k >= earlier) {
                all.add(Scenario.of(rule, external ? List.of() : Estimand.besideByVisit(every)));
            }
            // An external analysis waits for the user, and the estimands need not wait with it.
            List<Estimand> apart = k < earlier ? fresh : external ? every : List.of();
            if (!apart.isEmpty()) {
                all.add(new Scenario(new RuleId.Revisited(rule.id(), revision), rule, apart));
            }
        }

        if (!fresh.isEmpty() && plan.pooling().variance().contains(PoolingSpec.Variance.ANCHORED)) {
            all.add(new Scenario(
                    revision == 1 ? RuleId.anchor() : new RuleId.Revisited(RuleId.anchor(), revision),
                    Rule.omega("anchor", 0),
                    fresh));
        }
        return all;
    }

    private List<Scenario> points(Grid grid) {
        InputSpec.Arms spec = plan.input().arms();
        List<String> arms = Stream.concat(Stream.of(spec.reference()), requireNonNull(spec.active()).stream())
                .map(spec::printed)
                .toList();
        List<Estimand> one = estimandOf(grid).stream().toList();
        List<Estimand> both = Estimand.besideByVisit(one);
        List<RuleId> ids = grid.ids();
        return IntStream.range(0, ids.size())
                .mapToObj(k -> new Scenario(
                        ids.get(k), grid.rule(k, arms), grid.point(k).referenceMultiplier() == 1 ? both : one))
                .toList();
    }

    /** What a revision asks of each bootstrap sample. */
    public List<Scenario> resampled(int revision) {
        return plan.pooling().bootstrap() == null ? List.of() : resampled(scenarios(revision));
    }

    /** The same scenarios in the bootstrap, which serves neither the anchor nor the rate ratios by visit. */
    public static List<Scenario> resampled(List<Scenario> scenarios) {
        return scenarios.stream()
                .filter(scenario -> !scenario.id().base().equals(RuleId.anchor()))
                .map(scenario -> new Scenario(
                        new RuleId.Resampled(scenario.id()),
                        scenario.rule(),
                        scenario.estimands().stream()
                                .filter(estimand -> !estimand.equals(Estimand.BY_VISIT))
                                .toList()))
                .filter(scenario -> !scenario.estimands().isEmpty())
                .toList();
    }

    /** The ids of all that a revision asks for, without the cost of making a grid's rules. */
    public List<RuleId> ids(int revision) {
        List<Scenario> named = named(revision);
        Stream<RuleId> own =
                Stream.concat(named.stream().map(Scenario::id), grid(revision).flatMap(grid -> grid.ids().stream()));
        if (plan.pooling().bootstrap() == null) {
            return own.toList();
        }
        Stream<RuleId> points = grid(revision)
                .filter(grid -> estimandOf(grid).isPresent())
                .flatMap(grid -> grid.ids().stream())
                .map(RuleId.Resampled::new);
        return Stream.concat(own, Stream.concat(resampled(named).stream().map(Scenario::id), points))
                .toList();
    }

    /** Whether a scenario has estimates by visit, be they the user's own. */
    public boolean byVisit(RuleId id) {
        return id instanceof RuleId.Named
                || (id instanceof RuleId.GridPoint
                        && revisions.values().stream()
                                .flatMap(revision -> revision.point(id).stream())
                                .anyMatch(point -> point.referenceMultiplier() == 1));
    }

    /** How many completed datasets a scenario has. */
    public int datasets(RuleId id) {
        return id instanceof RuleId.Resampled
                ? requireNonNull(plan.pooling().bootstrap()).datasets()
                : plan.imputations();
    }

    /** Whether the plan itself has this estimand, as against a later request. */
    public boolean planned(Estimand estimand) {
        return planned.stream().anyMatch(own -> own.name().equals(estimand.name()));
    }

    /** Whether the plan itself has this rule or grid point. The observed analysis counts as planned. */
    public boolean planned(RuleId rule) {
        RuleSet own = plan.ruleSet();
        return rule.equals(RuleId.observed())
                || own.point(rule).isPresent()
                || own.rules().stream().anyMatch(named -> named.id().equals(rule));
    }

    public List<Grid> grids() {
        return revisions.values().stream()
                .flatMap(revision -> Stream.ofNullable(revision.tippingPoint()))
                .toList();
    }

    /** The names of the estimands that a revision's scenarios can be asked, {@link Estimand#BY_VISIT} among them. */
    public Set<String> estimandNames(int revision) {
        return Estimand.besideByVisit(estimandsUpTo(revision)).stream()
                .map(Estimand::name)
                .collect(Collectors.toSet());
    }

    /** The revision that asks for each scenario. */
    public Map<RuleId, Integer> askedIn() {
        Map<RuleId, Integer> asked = new HashMap<>();
        revisions.keySet().forEach(revision -> ids(revision).forEach(id -> asked.put(id, revision)));
        return asked;
    }
}
