package org.countwise.input.draft;

import java.util.List;
import org.countwise.shared.plan.Visit;
import org.jspecify.annotations.Nullable;

/**
 * What a plan should say about a file whose layout was recognised.
 *
 * @param layout the layout in words, such as "a list of events"
 * @param settings the keys of the plan's data section
 * @param baseline the days before treatment that the rows cover, if there are any
 */
record Recognition(String layout, List<Setting> settings, WindowGuess windows, Visit.@Nullable Days baseline) {
    Recognition withBaseline(Visit.@Nullable Days days) {
        return new Recognition(layout, settings, windows, days);
    }

    boolean uses(String column) {
        return settings.stream().anyMatch(setting -> setting.columns().contains(column));
    }

    /** Returns the column that a key names, or null when there is no such key or it is left to be chosen. */
    @Nullable
    String column(String key) {
        return settings.stream()
                .filter(setting -> setting.key().equals(key))
                .flatMap(setting -> setting.columns().stream())
                .findFirst()
                .orElse(null);
    }
}
