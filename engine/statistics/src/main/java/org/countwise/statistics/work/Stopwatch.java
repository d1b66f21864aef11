package org.countwise.statistics.work;

import java.util.LinkedHashMap;
import java.util.Map;

/** Seconds spent in each stage, for the manifest. No result depends on them. */
public final class Stopwatch {
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private long last = System.nanoTime();

    /** Ends a stage, which began when the one before it ended. */
    public void lap(String stage) {
        long now = System.nanoTime();
        seconds.put(stage, Math.round((now - last) / 1e6) / 1e3);
        last = now;
    }

    public Map<String, Double> seconds() {
        return seconds;
    }
}
