package org.countwise.input.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.countwise.input.table.Row;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.jspecify.annotations.Nullable;

/** Gathers the files' rows into participants. Memory grows with the trial, not with the files. */
final class Roster {
    private final Source counts;
    private final @Nullable Source participants;
    private final ParticipantColumns columns;
    private final VisitLayout layout;
    private final Problems problems;
    private final Map<String, Participant> people = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Set<String> filteredOut = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final long mostText = Limit.TEXT_BYTES.value();
    private long textSize;

    Roster(
            Source counts,
            @Nullable Source participants,
            ParticipantColumns columns,
            VisitLayout layout,
            Problems problems) {
        this.counts = counts;
        this.participants = participants;
        this.columns = columns;
        this.layout = layout;
        this.problems = problems;
    }

    /** Everybody, sorted by id. */
    List<Participant> gather() {
        if (participants != null) {
            readParticipants(participants);
        }
        readCounts();
        return people.values().stream()
                .sorted(Comparator.comparing(person -> person.id, Labels.ORDER))
                .toList();
    }

    /** What the plan's filters left out. */
    List<String> notes() {
        return notes;
    }

    private void readParticipants(Source source) {
        List<ParticipantColumns.Located> own = columns.in(source);
        source.survey(problems, row -> learn(own, row));
        long filtered = source.read(problems, (id, row) -> {
            Participant earlier = people.get(id);
            if (earlier == null) {
                take(enrol(id, row, source), own, row);
            } else {
                problems.add(
                        "participant twice",
                        "data.participants",
                        () -> earlier.at(source.table(), row.number()) + "also in row " + earlier.firstRow
                                + ". The participant file must have one row for each.");
            }
        });
        if (filtered > 0) {
            notes.add(source.table().name() + ": data.participantsWhere left out "
                    + Labels.count(filtered, "participant") + ".");
            source.table().forEach(new Problems(), row -> filteredOut.add(kept(row.get(source.id()))));
        }
    }

    private void readCounts() {
        List<ParticipantColumns.Located> own = columns.in(counts);
        counts.survey(problems, row -> {
            learn(own, row);
            layout.see(row, counts.notation());
        });
        problems.throwIfAny();
        AdamFlags adam = new AdamFlags(counts.table());
        Set<String> unknown = new TreeSet<>(Labels.ORDER);
        long filtered = counts.read(problems, (id, row) -> {
            Participant person =
                    participants == null && !people.containsKey(id) ? enrol(id, row, counts) : people.get(id);
            if (person != null) {
                person.hasRows = true;
                take(person, own, row);
                layout.visitsOf(row, visit -> {
                    adam.see(row, counts.notation());
                    record(person, visit, row);
                });
            } else if (!filteredOut.contains(id)) {
                unknown.add(kept(id));
            }
        });
        Table table = counts.table();
        if (filtered > 0) {
            notes.add(table.name() + ": data.where left out " + Labels.count(filtered, "row") + ".");
        }
        if (participants != null && !unknown.isEmpty()) {
            String message = table.name() + " has rows for " + Labels.count(unknown.size(), "participant") + " that "
                    + participants.table().name() + " does not list: "
                    + Labels.list(unknown.stream().limit(3).toList()) + (unknown.size() > 3 ? " and others." : ".");
            if (people.values().stream().noneMatch(person -> person.hasRows)) {
                problems.add(
                        "data.participant",
                        message + " No id is in both files; ids must be spelled alike, leading zeros too.");
            }
            problems.warn(message + " They are left out.");
        }
        if (people.isEmpty()) {
            problems.add("data.where", "No row of " + table.name() + " meets all of the plan's filters.");
        }
        problems.throwIfAny();
        layout.report(table, problems);
        adam.report(problems);
    }

    private static void learn(List<ParticipantColumns.Located> own, Row row) {
        own.forEach(column -> column.source().notation().learn(row.get(column.position())));
    }

    private Participant enrol(String id, Row row, Source source) {
        Limit.PARTICIPANTS.check(people.size() + 1L, "data.file", source.table().name() + " has");
        Participant person = new Participant(
                kept(id), row.number(), columns.size(), layout.visits().size());
        people.put(person.id, person);
        return person;
    }

    /** A participant-level value may stand on any of the rows, as long as they do not disagree. */
    private void take(Participant person, List<ParticipantColumns.Located> own, Row row) {
        for (ParticipantColumns.Located column : own) {
            String text = row.get(column.position());
            Participant.Value first = person.values[column.index()];
            Notation notation = column.source().notation();
            if ((first != null && first.text().equals(text)) || notation.isBlank(text)) {
                continue;
            }
            Participant.Value value =
                    new Participant.Value(kept(text), row.literal().get(column.position()), row.number());
            if (first == null || mayBeMissing(first, notation)) {
                person.values[column.index()] = value;
            } else if (!mayBeMissing(value, notation) && !notation.sameValue(first.text(), text)) {
                person.conflicts[column.index()] = value;
            }
        }
    }

    private static boolean mayBeMissing(Participant.Value value, Notation notation) {
        return Notation.isMissingWord(value.text())
                && !notation.isDeclaredLabel(value.text())
                && (notation.marksCounts(value.text(), value.literal())
                        || (!value.literal() && !value.text().equalsIgnoreCase("none")));
    }

    private void record(Participant person, int visit, Row row) {
        if (person.rows[visit] == 0) {
            person.rows[visit] = row.number();
            person.counts[visit] = kept(row.get(layout.countColumn(visit)));
            person.exposures[visit] = kept(row.get(layout.exposureColumn(visit)));
        } else if (person.repeatedRow == 0) {
            person.repeatedRow = row.number();
            person.repeatedVisit = visit;
        }
    }

    /** One copy of each text, within the limit. */
    private String kept(String text) {
        String known = texts.putIfAbsent(text, text);
        if (known != null) {
            return known;
        }
        textSize += text.length() + 4;
        if (textSize > mostText) {
            throw Limit.TEXT_BYTES.exceeded("data.file", counts.table().name() + " has");
        }
        return text;
    }
}
