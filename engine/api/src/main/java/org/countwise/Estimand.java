package org.countwise;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A question of the protocol's. It has the keys and the defaults of an entry of a plan's {@code estimands}, and is checked when a plan or a fit takes it.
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
     * Over all visits, for each active arm against the reference.
     *
     * @param summary {@code rate-ratio}, {@code rate-difference}, {@code change-difference}, {@code responder-odds-ratio}, {@code responder-difference}, {@code percent-change-shift} or {@code visit-rate-ratio}
     */
    public static Estimand of(String name, String summary) {
        return new Estimand(new TreeMap<>(Map.of("name", name, "summary", summary)));
    }

    /** Over these visits, as text or numbers. */
    public Estimand visits(Object... labels) {
        return with("visits", List.of(labels));
    }

    /** A difference for so many units of exposure. */
    public Estimand per(double units) {
        return with("per", units);
    }

    /** A responder's rate falls by at least this percentage of their baseline rate. 100 means event-free. */
    public Estimand reduction(double percent) {
        return with("reduction", percent);
    }

    /** Whoever has a trigger by the last of the visits is no responder. */
    public Estimand triggeredIsFailure() {
        return with("triggered", "failure");
    }

    /** With this pair of arms, after any others that this method has added, in place of the default pairs. */
    public Estimand compare(String arm, String versus) {
        List<Object> pairs = new ArrayList<>((List<?>) keys.getOrDefault("compare", List.of()));
        pairs.add(List.of(arm, versus));
        return with("compare", pairs);
    }

    /** With the HC0 covariance in place of the model's. */
    public Estimand sandwich() {
        return with("covariance", "sandwich");
    }

    /** Tested against this ratio or difference, such as a non-inferiority margin. */
    public Estimand nullValue(double value) {
        return with("nullValue", value);
    }

    /** Which side of the null value is better: {@code lower} or {@code higher}. */
    public Estimand better(String side) {
        return with("better", side);
    }

    /** Also within each level of these columns. Each must be a covariate, or be kept by the plan. */
    public Estimand subgroups(String... columns) {
        return with("subgroups", List.of(columns));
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
