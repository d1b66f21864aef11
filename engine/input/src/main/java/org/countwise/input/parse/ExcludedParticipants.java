package org.countwise.input.parse;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Disposition;
import org.jspecify.annotations.Nullable;

/** Tracks the people whom a filter or the participant file leaves out, and those who are left with no row of counts. */
final class ExcludedParticipants {
    /** These ADaM columns choose among a participant's rows, and never among participants. */
    private static final Pattern ROW_FLAGS = Pattern.compile("(?i)ANL\\d+FL|DTYPE|PARAM(CD|N)?|AVISITN?|ONTRTFL");
    /** These ADaM flags mark the people who stayed to the end of the trial. */
    private static final Pattern COMPLETERS = Pattern.compile("(?i)COMP(L|\\d).*|EO[ST]STT");

    /**
     * Records why one person's rows were left out. Each filter condition is a bit, as {@link RowFilter#failed} gives
     * them.
     */
    private static final class Trace {
        String arm = "";
        long alwaysFailed = -1;
        long everFailed;
    }

    private final FilteredTable counts;
    private final @Nullable FilteredTable participants;
    private final VisitLayout layout;
    private final TextPool texts;
    private final Map<String, Trace> excluded = new HashMap<>();
    private final Map<String, Trace> filtered = new HashMap<>();
    private final Map<String, Trace> unlisted = new TreeMap<>(Labels.ORDER);

    ExcludedParticipants(
            FilteredTable counts, @Nullable FilteredTable participants, VisitLayout layout, TextPool texts) {
        this.counts = counts;
        this.participants = participants;
        this.layout = layout;
        this.texts = texts;
    }

    /** Notes a row of the participant file that fails its filter. */
    void excluded(String id, String arm, long failed) {
        note(excluded, id, arm, failed);
    }

    /** Notes a row of counts that fails its filter. */
    void filtered(String id, String arm, long failed) {
        note(filtered, id, arm, failed);
    }

    /** Notes a row of counts that passes its filter, but whose participant is not taken from the participant file. */
    void unlisted(String id, String arm) {
        note(excluded.containsKey(id) ? excluded : unlisted, id, arm, 0);
    }

    private void note(Map<String, Trace> traces, String id, String arm, long failed) {
        Trace trace = traces.computeIfAbsent(texts.kept(id), key -> new Trace());
        if (trace.arm.isEmpty() && !counts.missing().isBlank(arm)) {
            trace.arm = texts.kept(arm);
        }
        trace.alwaysFailed &= failed;
        trace.everFailed |= failed;
    }

    /** Returns the ids with counts that the participant file does not have. */
    Set<String> strangers() {
        return unlisted.keySet();
    }

    /** Returns an entry, with the reason, for each person who is in the files but not in {@code gathered}. */
    List<Disposition.Entry> entries(Set<String> gathered) {
        Map<String, Disposition.Entry> entries = new HashMap<>();
        String notListed = "not in the participant file";
        filtered.forEach((id, trace) -> entries.put(
                id,
                new Disposition.Entry(
                        trace.arm,
                        participants == null
                                ? "no row passes data.where on "
                                        + counts.filter().columns(cause(trace))
                                : notListed,
                        1)));
        unlisted.forEach((id, trace) -> entries.put(id, new Disposition.Entry(trace.arm, notListed, 1)));
        excluded.forEach((id, trace) -> entries.put(
                id,
                new Disposition.Entry(
                        trace.arm,
                        "fails data.participantsWhere on "
                                + requireNonNull(participants).filter().columns(trace.everFailed),
                        1)));
        gathered.forEach(entries::remove);
        return List.copyOf(entries.values());
    }

    private static long cause(Trace trace) {
        return trace.alwaysFailed != 0 ? trace.alwaysFailed : trace.everFailed;
    }

    void report(Map<String, ParticipantRows> people, List<String> notes, Problems problems) {
        if (participants == null) {
            reportVanished(people, problems);
        } else {
            reportUnlisted(participants, people, problems);
            reportWithoutRows(participants, people, notes, problems);
        }
        warnOfCompleters(counts, filtered, people, problems);
        if (participants != null) {
            warnOfCompleters(participants, excluded, people, problems);
        }
    }

    /**
     * Returns the conditions that choose among a participant's rows. Any other condition defines a population, and
     * removes people on purpose.
     */
    private long rowConditions(Map<String, ParticipantRows> people) {
        long conditions = counts.filter().named(ROW_FLAGS);
        for (ParticipantRows person : people.values()) {
            Trace trace = filtered.get(person.id);
            conditions |= person.hasRows && trace != null ? trace.everFailed : 0;
        }
        return conditions;
    }

    private void reportVanished(Map<String, ParticipantRows> people, Problems problems) {
        long rowConditions = rowConditions(people);
        List<String> vanished =
                ids(filtered, (id, trace) -> !people.containsKey(id) && (trace.alwaysFailed & ~rowConditions) == 0);
        if (!vanished.isEmpty() && !people.isEmpty()) {
            long causes = vanished.stream()
                    .mapToLong(id -> cause(requireNonNull(filtered.get(id))))
                    .reduce(0, (a, b) -> a | b);
            problems.warn(
                    counts.table().name() + ": data.where on " + counts.filter().columns(causes)
                            + " removes every row of "
                            + Labels.count(vanished.size(), "participant") + " (" + Labels.list(vanished, 3)
                            + "), so they are neither analysed nor imputed. If they left early, that biases the result: say who is analysed with a file in data.participants.");
        }
    }

    private void reportUnlisted(FilteredTable listed, Map<String, ParticipantRows> people, Problems problems) {
        if (unlisted.isEmpty()) {
            return;
        }
        String message = counts.table().name() + " has rows for " + Labels.count(unlisted.size(), "participant")
                + " that " + listed.table().name() + " does not list: " + Labels.list(unlisted.keySet(), 3) + ".";
        if (people.values().stream().noneMatch(person -> person.hasRows)) {
            problems.add(
                    "data.participant",
                    message + " No id is in both files; ids must be spelled alike, leading zeros too.");
        }
        problems.warn(message + " They are left out.");
    }

    private void reportWithoutRows(
            FilteredTable listed, Map<String, ParticipantRows> people, List<String> notes, Problems problems) {
        List<String> ids = people.values().stream()
                .filter(person -> !person.hasRows)
                .map(person -> person.id)
                .sorted(Labels.ORDER)
                .toList();
        if (ids.isEmpty() || layout.listsEvents()) {
            return;
        }
        String message =
                listed.table().name() + " lists " + Labels.count(ids.size(), "participant") + " with no row in "
                        + counts.table().name() + " (" + Labels.list(ids, 3) + "), to be imputed at every visit.";
        long rowConditions = rowConditions(people);
        long population = ids.stream()
                .map(filtered::get)
                .filter(Objects::nonNull)
                .mapToLong(trace -> trace.alwaysFailed & ~rowConditions)
                .reduce(0, (a, b) -> a | b);
        if (population != 0) {
            problems.warn(message + " data.where on " + counts.filter().columns(population)
                    + " removes rows, not people: to leave people out, use data.participantsWhere.");
        } else if (ids.size() > 2 && 10 * ids.size() > people.size()) {
            problems.warn(message
                    + " If they are not in the analysis population, leave them out with data.participantsWhere.");
        } else {
            notes.add(message);
        }
    }

    private static void warnOfCompleters(
            FilteredTable source, Map<String, Trace> traces, Map<String, ParticipantRows> people, Problems problems) {
        long conditions = source.filter().named(COMPLETERS);
        List<String> ids = ids(traces, (id, trace) -> !people.containsKey(id) && (trace.everFailed & conditions) != 0);
        if (!ids.isEmpty()) {
            problems.warn(source.table().name() + ": " + source.filter().field() + " on "
                    + source.filter().columns(conditions) + " leaves out " + Labels.count(ids.size(), "participant")
                    + ". If it keeps only completers, it removes the very people whom the rules are about.");
        }
    }

    private static List<String> ids(Map<String, Trace> traces, BiPredicate<String, Trace> test) {
        return traces.entrySet().stream()
                .filter(entry -> test.test(entry.getKey(), entry.getValue()))
                .map(Map.Entry::getKey)
                .sorted(Labels.ORDER)
                .toList();
    }
}
