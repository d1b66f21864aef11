package org.countwise.shared.plan;

import java.util.List;
import java.util.Map;
import org.countwise.shared.text.Default;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;

/**
 * How several hypotheses are tested, so that the chance of any false rejection is at most {@code alpha}.
 *
 * @param alpha two-sided
 */
public record Testing(double alpha, Procedure procedure, List<Claim> hypotheses) {
    public enum Procedure implements Keyed {
        SEQUENCE,
        HOLM,
        HOCHBERG,
        GRAPH
    }

    /**
     * One hypothesis: that an arm is no better than its comparator, by one estimand among all its participants.
     *
     * @param analysis empty in a single plan
     * @param versus null when the arm has only one comparator
     * @param weight in a graph, its share of alpha at the start
     * @param passes in a graph, the shares of its alpha that go to other hypotheses when it is rejected
     */
    public record Claim(
            String name,
            @Default("") String analysis,
            String estimand,
            String arm,
            @Nullable String versus,
            @Nullable Double weight,
            @Default("{}") Map<String, Double> passes) {
        /** Picks its contrast out of an estimand's pairs of arm and comparator, as they are printed. More than one means that it is ambiguous. */
        public List<List<String>> among(List<List<String>> pairs, InputSpec.Arms arms) {
            return pairs.stream()
                    .filter(pair ->
                            names(arm, pair.get(0), arms) && (versus == null || names(versus, pair.get(1), arms)))
                    .toList();
        }

        private static boolean names(String written, String printed, InputSpec.Arms arms) {
            return !Labels.match(List.of(printed), List.of(arms.printed(written)))
                    .isEmpty();
        }
    }
}
