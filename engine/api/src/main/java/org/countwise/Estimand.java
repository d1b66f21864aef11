package org.countwise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A treatment effect to estimate, such as the rate ratio over all visits. It has the keys and defaults of an entry in a plan's
 * {@code estimands}, and is validated when it is given to a plan or a fit.
 *
 * <pre>{@code
 * Estimand total = Estimand.of("total", "rate-ratio").subgroups("sex");
 * Estimand halved = Estimand.of("halved", "responder-odds-ratio").reduction(50).visits(8, 12);
 * }</pre>
 */
public final class Estimand {
    private final Map<String, Object> keys;

    private Estimand(Map<String, Object> keys) {
        this.keys = keys;
    }

    /**
     * Creates an estimand that covers all visits, and compares each active arm with the reference arm.
     *
     * @param summary {@code rate-ratio}, {@code rate-difference}, {@code change-difference}, {@code geometric-mean-ratio},
     *     {@code responder-odds-ratio}, {@code responder-difference}, {@code percent-change-shift}, {@code rate-shift}, {@code first-event-hazard-ratio} or {@code visit-rate-ratio}
     */
    public static Estimand of(String name, String summary) {
        return new Estimand(new TreeMap<>(Map.of("name", name, "summary", summary)));
    }

    /** Returns a copy that covers only these visits, given as text or numbers. */
    public Estimand visits(Object... labels) {
        return with("visits", List.of(labels));
    }

    /** Returns a copy that reports its difference per this many units of exposure, such as 28 for a monthly rate from daily exposures. */
    public Estimand per(double units) {
        return with("per", units);
    }

    /** Returns a copy in which a responder's rate must fall by at least this percentage of their baseline rate. 100 means event-free. */
    public Estimand reduction(double percent) {
        return with("reduction", percent);
    }

    /** Returns a copy in which anybody whose trigger is at or before the estimand's last visit is a non-responder. */
    public Estimand triggeredIsFailure() {
        return with("triggered", "failure");
    }

    /** Returns a copy that compares {@code arm} with {@code versus}. The first call replaces the default pairs, and later calls add more. */
    public Estimand compare(String arm, String versus) {
        List<Object> pairs = new ArrayList<>((List<?>) keys.getOrDefault("compare", List.of()));
        pairs.add(List.of(arm, versus));
        return with("compare", pairs);
    }

    /** Returns a copy that uses the sandwich (HC0) covariance instead of the model-based one. */
    public Estimand sandwich() {
        return with("covariance", "sandwich");
    }

    /** Returns a copy that is tested against this ratio or difference, such as a non-inferiority margin. */
    public Estimand nullValue(double value) {
        return with("nullValue", value);
    }

    /** Returns a copy in which this side of the null value is the better one: {@code lower} or {@code higher}. */
    public Estimand better(String side) {
        return with("better", side);
    }

    /** Returns a copy that is also estimated within each level of these columns. Each must be a covariate, or be kept by the plan. */
    public Estimand subgroups(String... columns) {
        return with("subgroups", List.of(columns));
    }

    /** Returns a copy whose subgroups come from one model, with a mean for each arm and level, and not from a model each. */
    public Estimand interactionModel() {
        return with("subgroupModel", "interaction");
    }

    /**
     * Returns a copy with another estimator than its summary's default.
     *
     * @param name {@code scaled-poisson} for rates, {@code lwyy} for a ratio of the rates of events with days, {@code mmrm} for a change, or {@code mantel-haenszel} for responders
     */
    public Estimand estimator(String name) {
        return with("estimator", name);
    }

    /**
     * Returns a copy whose p-value comes from another test than Wald's.
     *
     * @param name {@code cmh} or {@code exact} with the Mantel–Haenszel estimator, {@code log-rank} for the first event, or {@code wilcoxon} or {@code rank-ancova} for a shift
     */
    public Estimand test(String name) {
        return with("test", name);
    }

    /** Returns a copy that compares the arms within each combination of these columns. */
    public Estimand strata(String... columns) {
        return with("strata", List.of(columns));
    }

    /** Returns a copy that adjusts only for these of the plan's covariates, which may be none. The baseline is called {@code baseline}. */
    public Estimand covariates(String... columns) {
        return with("covariates", List.of(columns));
    }

    /** Returns a copy that analyses only those who have one of these values, text or numbers, in a column. Each call adds a further condition. */
    public Estimand where(String column, Object... values) {
        Map<Object, Object> conditions = new LinkedHashMap<>((Map<?, ?>) keys.getOrDefault("where", Map.of()));
        conditions.put(column, List.of(values));
        return with("where", conditions);
    }

    /** Returns a copy that adds this number to each rate before its logarithm is taken, in place of 1. */
    public Estimand plus(double number) {
        return with("plus", number);
    }

    /** Returns a copy whose mixed model has Kenward and Roger's variance and degrees of freedom, in place of Satterthwaite's. */
    public Estimand kenwardRoger() {
        return with("degreesOfFreedom", "kenward-roger");
    }

    /** Returns a copy in which a death counts in this way: {@code while-alive}, {@code event} or {@code failure}. */
    public Estimand death(String strategy) {
        return with("death", strategy);
    }

    /** Returns a copy that treats events at the same time by this method: {@code efron} or {@code breslow}. */
    public Estimand ties(String method) {
        return with("ties", method);
    }

    private Estimand with(String key, Object value) {
        Map<String, Object> changed = new TreeMap<>(keys);
        changed.put(key, value);
        return new Estimand(changed);
    }

    Map<String, Object> values() {
        return keys;
    }

    @Override
    public String toString() {
        return keys.toString();
    }
}
