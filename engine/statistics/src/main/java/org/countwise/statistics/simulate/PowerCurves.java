package org.countwise.statistics.simulate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.countwise.shared.plan.Limit;
import org.jspecify.annotations.Nullable;

/** What a power study has found so far: for each row, a tally at each size. */
public final class PowerCurves {

    /** A search simulates no trial with more participants than this. */
    private static final int LARGEST_SEARCHED = 20_000;

    private final Study study;
    private final List<PowerRow> rows;
    private final SortedMap<Integer, List<PowerTally>> bySize = new TreeMap<>();

    public PowerCurves(Study study, List<PowerRow> rows) {
        this.study = study;
        this.rows = rows;
    }

    /** Adds a trial's verdict and advantage for each row in turn, or null when it could not be fitted. */
    public void add(int participants, double @Nullable [] measured) {
        List<PowerTally> tallies = bySize.computeIfAbsent(
                participants,
                size -> rows.stream().map(row -> new PowerTally(size)).toList());
        for (int k = 0; k < rows.size(); k++) {
            tallies.get(k)
                    .add(
                            measured == null ? Double.NaN : measured[2 * k],
                            measured == null ? Double.NaN : measured[2 * k + 1]);
        }
    }

    public List<PowerRow> rows() {
        return rows;
    }

    public List<Integer> sizes() {
        return List.copyOf(bySize.keySet());
    }

    /** One row's tallies, from the smallest size to the largest. */
    public List<PowerTally> of(PowerRow row) {
        return bySize.values().stream().map(all -> all.get(rows.indexOf(row))).toList();
    }

    /** The rows of the observed counts, and of the leading variance method. */
    public List<PowerRow> leading() {
        return rows.stream()
                .filter(row -> row.method().equals(rows.get(0).method())
                        || row.method().equals(study.pooling().variance().get(0).key()))
                .toList();
    }

    /** The row of each rule on which the trial is sized: its first hypothesis, or without a testing strategy its first contrast. */
    public List<PowerRow> primary() {
        PowerRow first = rows.stream()
                .filter(row -> !row.hypothesis().isEmpty())
                .findFirst()
                .orElse(rows.get(0));
        return leading().stream()
                .filter(row -> row.key().equals(first.key()) && row.hypothesis().equals(first.hypothesis()))
                .toList();
    }

    /** The search that the study asks for, if it has a target. */
    public Optional<SizeSearch> search() {
        long largest = Math.min(
                Math.min(LARGEST_SEARCHED, Limit.PARTICIPANTS.value()),
                Limit.PARTICIPANT_VISITS.value() / study.trial().visits().size());
        return Optional.ofNullable(Objects.requireNonNull(study.planning()).targetPower())
                .map(target ->
                        new SizeSearch(target, study.replicates(), study.trial().block(), (int) largest));
    }
}
