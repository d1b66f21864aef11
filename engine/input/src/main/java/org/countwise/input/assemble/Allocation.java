package org.countwise.input.assemble;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.countwise.input.parse.ParticipantRows;
import org.countwise.input.parse.ParticipantValues;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Disposition;

/**
 * The arms, the reference first, and the participants who are in them.
 *
 * @param arms the arms as the plan or the data spell them
 * @param printed their names in the results
 * @param arm each of {@code people}'s index into {@code arms}
 * @param leftOut the numbers of people in arms that the plan does not list
 */
record Allocation(
        List<String> arms,
        List<String> printed,
        List<ParticipantRows> people,
        int[] arm,
        List<Disposition.Entry> leftOut) {
    static Allocation of(
            InputSpec.Arms planned, List<ParticipantRows> everybody, ParticipantValues values, Problems problems) {
        List<String> arms = new ArrayList<>(List.of(planned.reference()));
        arms.addAll(requireNonNullElse(planned.active(), List.of()));
        values.refuseConflicts();
        values.refuseBroken();
        List<String> labels = values.labels(arms);
        List<String> found = Covariates.sorted(labels);
        found.remove("");
        Map<String, Integer> matches = new HashMap<>(Labels.match(arms, found));
        for (int k = 0; k < arms.size(); k++) {
            if (!matches.containsValue(k)) {
                problems.add(
                        k == 0 ? "arms.reference" : "arms.active",
                        "Nobody is in the " + (k == 0 ? "reference" : "active") + " arm " + Labels.quote(arms.get(k))
                                + (found.isEmpty()
                                        ? ". The column that data.arm names is empty."
                                        : ". The arms in the data are " + Labels.list(found) + "."));
            }
        }
        for (List<String> spellings : Labels.lookalikes(found)) {
            // Two labels that are the only arms, or that the plan both names, are meant to differ.
            if (Labels.twins(spellings).isPresent()
                    || (found.size() > 2 && !matches.keySet().containsAll(spellings))) {
                values.refuse(
                        "spelling",
                        labels.indexOf(spellings.get(1)),
                        () -> "is " + Labels.quote(spellings.get(1)) + ", and elsewhere "
                                + Labels.quote(spellings.get(0)) + ". Spell each arm in one way"
                                + (Labels.twins(spellings).isPresent()
                                        ? "."
                                        : " or, if they differ, name both in arms."));
            }
        }
        for (String label : found) {
            if (planned.active() == null && !matches.containsKey(label)) {
                matches.put(label, arms.size());
                arms.add(label);
            }
        }
        if (arms.size() == 1 && found.size() == 1) {
            problems.add(
                    "data.arm",
                    "The trial has only one arm, " + Labels.quote(found.get(0))
                            + ", so there is nothing to compare. Check data.arm and the filters.");
        }
        List<ParticipantRows> people = new ArrayList<>();
        IntStream.Builder arm = IntStream.builder();
        Map<String, Integer> leftOut = new TreeMap<>(Labels.ORDER);
        for (int i = 0; i < labels.size(); i++) {
            Integer k = matches.get(labels.get(i));
            if (k != null) {
                people.add(everybody.get(i));
                arm.add(k);
            } else if (labels.get(i).isEmpty()) {
                values.refuseMissingLabel(i, "");
            } else {
                leftOut.merge(labels.get(i), 1, Integer::sum);
            }
        }
        if (!leftOut.isEmpty()) {
            problems.warn("Left out "
                    + Labels.count(leftOut.values().stream().mapToInt(n -> n).sum(), "participant")
                    + " in arms that the plan does not list: " + Labels.list(leftOut.keySet()) + ".");
        }
        return new Allocation(
                List.copyOf(arms),
                printed(planned, arms, found, problems),
                people,
                arm.build().toArray(),
                leftOut.entrySet().stream()
                        .map(other ->
                                new Disposition.Entry(other.getKey(), "arm is not in arms.active", other.getValue()))
                        .toList());
    }

    private static List<String> printed(
            InputSpec.Arms planned, List<String> arms, List<String> found, Problems problems) {
        for (String code :
                requireNonNullElse(planned.labels(), Map.<String, String>of()).keySet()) {
            if (Labels.match(List.of(code), found).isEmpty()) {
                problems.add(
                        "arms.labels",
                        "arms.labels names " + Labels.quote(code) + ", which is no arm in the data. Those are "
                                + Labels.list(found) + ".");
            }
        }
        List<String> printed = arms.stream().map(planned::printed).toList();
        Set<String> seen = new HashSet<>();
        for (int k = 0; k < printed.size(); k++) {
            String name = printed.get(k);
            if (!seen.add(name)) {
                problems.add(
                        "arms.labels",
                        "arms.labels gives two arms the name " + Labels.quote(name)
                                + ". Labels rename arms, and never merge them.");
            } else if (arms.contains(name) && arms.indexOf(name) != k) {
                problems.add(
                        "arms.labels",
                        "arms.labels prints arm " + Labels.quote(arms.get(k)) + " as " + Labels.quote(name)
                                + ", which is another arm in the data. Choose a name that is not.");
            }
        }
        return printed;
    }
}
