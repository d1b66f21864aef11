package org.countwise.input.draft;

import java.util.List;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.text.Labels;

/**
 * One key of a drafted data section.
 *
 * @param key has a dot when it is nested, as in {@code status.event}
 * @param yaml the value as the plan writes it
 * @param columns the columns that the value names
 */
record Setting(String key, String yaml, String comment, List<String> columns) {
    static Setting guess(String key, String yaml, String why) {
        return new Setting(key, yaml, "GUESS: " + why, List.of());
    }

    static Setting column(String key, SampledColumn column, String what) {
        return new Setting(key, PlanText.scalar(column.name()), "GUESS: " + what, List.of(column.name()));
    }

    /** Returns a key that the user must fill in. A plan is refused while it has one. */
    static Setting choose(String key, String what) {
        return new Setting(key, YamlNode.UNCHOSEN, what, List.of());
    }

    /** Returns a key whose column the user must choose, and lists those that could be it. */
    static Setting choose(String key, String what, List<SampledColumn> choices) {
        return choose(
                key,
                what
                        + (choices.isEmpty()
                                ? ""
                                : "; perhaps "
                                        + Labels.list(
                                                choices.stream()
                                                        .map(SampledColumn::name)
                                                        .toList(),
                                                8)));
    }
}
