package org.countwise.shared.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Collects problems and warnings so that they are all reported at once. Problems are grouped by kind, and only a few of each are shown. */
public final class Problems {
    private static final int SHOWN_OF_A_KIND = 5;
    private static final int MOST_KINDS = 40;

    private static final class Kind {
        final List<Problem> shown = new ArrayList<>();
        long total;
    }

    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public void add(String field, String message) {
        add(message, field, () -> message);
    }

    /** Adds a problem of a kind that may occur many times. Its message is built only if it will be shown. */
    public void add(String kind, String field, Supplier<String> message) {
        Kind found = kinds.computeIfAbsent(
                kinds.size() < MOST_KINDS || kinds.containsKey(kind) ? kind : "", k -> new Kind());
        if (found.total++ < SHOWN_OF_A_KIND) {
            found.shown.add(new Problem(field, message.get()));
        }
    }

    public void warn(String message) {
        warnings.add(message);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public boolean any() {
        return !kinds.isEmpty();
    }

    public void throwIfAny() {
        if (!any()) {
            return;
        }
        List<Problem> all = new ArrayList<>();
        for (Kind kind : kinds.values()) {
            all.addAll(kind.shown);
            if (kind.total > SHOWN_OF_A_KIND) {
                all.add(new Problem(
                        kind.shown.get(0).field(), "and " + (kind.total - SHOWN_OF_A_KIND) + " more like these"));
            }
        }
        throw new InputException(all);
    }
}
