package org.countwise;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * A tipping-point grid: evenly spaced rules along omega, along a multiplier on the active arms' imputed rates, and along one on the reference arm's. Any axis may be left out.
 *
 * <pre>{@code
 * Grid grid = Grid.of("grid").omega(0, 1, 21).rateMultiplier(1, 3, 11);
 * }</pre>
 */
public final class Grid {
    private final Map<String, Object> keys;

    private Grid(Map<String, Object> keys) {
        this.keys = keys;
    }

    /** Creates a grid with no axis. Until an axis is added for it, omega is 0 and each multiplier is 1. */
    public static Grid of(String name) {
        return new Grid(Map.of("name", name));
    }

    /** Returns a copy with an axis for omega. It has {@code steps} values, including both ends. */
    public Grid omega(double from, double to, int steps) {
        return axis("omega", from, to, steps);
    }

    /** Returns a copy with an axis for the active arms' rate multiplier. It has {@code steps} values, including both ends. */
    public Grid rateMultiplier(double from, double to, int steps) {
        return axis("rateMultiplier", from, to, steps);
    }

    /** Returns a copy with an axis for the reference arm's rate multiplier. It has {@code steps} values, including both ends. */
    public Grid referenceMultiplier(double from, double to, int steps) {
        return axis("referenceMultiplier", from, to, steps);
    }

    /** Returns a copy that is computed for the estimand of this name instead of the primary one. */
    public Grid estimand(String name) {
        return with("estimand", name);
    }

    private Grid axis(String key, double from, double to, int steps) {
        return with(key, new TreeMap<>(Map.of("from", from, "to", to, "steps", steps)));
    }

    private Grid with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(keys);
        changed.put(key, value);
        return new Grid(changed);
    }

    Map<String, Object> values() {
        return keys;
    }

    @Override
    public String toString() {
        return keys.toString();
    }
}
