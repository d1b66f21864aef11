package org.countwise.engine.study;

import java.util.List;
import java.util.Map;
import org.countwise.engine.study.StudyKeys.TrialKeys;
import org.countwise.input.plan.TestingReader;
import org.countwise.input.plan.yaml.ValueTypes;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.input.validate.TestingChecks;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Testing;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Problems;
import org.countwise.statistics.simulate.Study;

/** Reads the sizes of a study's trials, and what a power study asks beside them. */
final class StudyPlanning {
    private static final int MOST_SIZES = 50;

    /** A search starts here unless the study names a size. */
    private static final int FIRST_SIZE = 200;

    private StudyPlanning() {}

    /** Returns at least one size. Only a power study without a target may have several. */
    static List<Integer> sizes(YamlNode root, int visits) {
        YamlNode trial = root.get(StudyKeys.TRIAL);
        YamlNode node = trial.get(TrialKeys.PARTICIPANTS);
        boolean searches = root.has(StudyKeys.TARGET_POWER);
        List<Integer> sizes = trial
                .read(TrialKeys.PARTICIPANTS.narrowedTo(
                        ValueTypes.oneOrMore(ValueTypes.whole(4, (int) Limit.PARTICIPANTS.value()))))
                .stream()
                .distinct()
                .sorted()
                .toList();
        if (sizes.isEmpty() && !searches) {
            node.refuse(
                    root.read(StudyKeys.STUDY) == Study.Kind.POWER
                            ? "is required, unless there is a targetPower."
                            : "is required.");
        } else if (sizes.size() > 1 && root.read(StudyKeys.STUDY) != Study.Kind.POWER) {
            node.refuse("can list several sizes only with study: power.");
        } else if (sizes.size() > 1 && searches) {
            node.refuse("cannot list several sizes beside targetPower. Give one to start the search from, or none.");
        } else if (sizes.size() > MOST_SIZES) {
            node.refuse("may list at most " + MOST_SIZES + " sizes.");
        } else if (sizes.stream().anyMatch(size -> (long) size * visits > Limit.PARTICIPANT_VISITS.value())) {
            node.refuse("makes more than " + Limit.PARTICIPANT_VISITS.phrase() + ".");
        }
        return sizes.isEmpty() ? List.of(FIRST_SIZE) : sizes;
    }

    static Study.Planning read(YamlNode root, Study.TrialSpec trial, List<Estimand> estimands) {
        Testing testing = TestingReader.read(root.read(StudyKeys.TESTING), Map.of("", estimands));
        if (testing != null) {
            Problems problems = new Problems();
            TestingChecks.check(testing, "", estimands, arms(trial), trial.arms(), problems);
            try {
                problems.throwIfAny();
            } catch (InputException e) {
                e.problems().forEach(problem -> root.get(StudyKeys.TESTING).refuse("is wrong. " + problem.message()));
            }
        }
        return new Study.Planning(sizes(root, trial.visits().size()), root.optional(StudyKeys.TARGET_POWER), testing);
    }

    /** A simulated trial's arms as a plan would have them. */
    static InputSpec.Arms arms(Study.TrialSpec trial) {
        return new InputSpec.Arms(
                trial.arms().get(0), trial.arms().subList(1, trial.arms().size()), Map.of());
    }
}
