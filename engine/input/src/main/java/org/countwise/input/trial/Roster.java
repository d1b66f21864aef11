package org.countwise.input.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.countwise.input.table.Row;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Accounting;
import org.jspecify.annotations.Nullable;

/** Gathers the files' rows into participants. Memory grows with the trial, not with the files. */
final class Roster {
    private final Source counts;
    private final @Nullable Source participants;
    private final ParticipantColumns columns;
    private final VisitLayout layout;
    private final Problems problems;
    private final Map<String, Participant> people = new HashMap<>();
    private final Texts texts;
    private final Absentees absentees;
    private final List<String> notes = new ArrayList<>();
    private final Occurrences otherArms = new Occurrences();
    /** The arm's column in the file of counts, or −1. */
    private final int armColumn;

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
        texts = new Texts(counts.table().name());
        absentees = new Absentees(counts, participants, layout, texts);
        armColumn = counts.table().optional(columns.arm().name());
    }

    /** Everybody who passes the filters, sorted by id. */
    List<Participant> gather() {
        if (participants != null) {
            readParticipants(participants);
        }
        readCounts();
        List<Participant> everybody = people.values().stream()
                .sorted(Comparator.comparing(person -> person.id, Labels.ORDER))
                .toList();
        IdSpellings.check(people, absentees.strangers(), counts.table(), layout, problems);
        absentees.report(people, notes, problems);
        problems.throwIfAny();
        layout.report(counts.filter(), problems);
        if (layout.lacksAVisit()) {
            problems.throwIfAny();
        }
        if (layout.byDay()) {
            everybody.forEach(this::putDaysInOrder);
        }
        return everybody;
    }

    /** What the plan's filters left out. */
    List<String> notes() {
        return notes;
    }

    /** Those in the files who were not gathered, with their arms as the files spell them. */
    List<Accounting.Entry> leftOut() {
        return absentees.entries(people.keySet());
    }

    private void readParticipants(Source source) {
        List<ParticipantColumns.Located> own = columns.in(source);
        int arm = source.table().optional(columns.arm().name());
        source.survey(problems, row -> learn(own, row));
        List<Participant> twice = new ArrayList<>();
        long filtered = source.read(
                problems,
                (id, row) -> {
                    Participant earlier = people.get(id);
                    if (earlier == null) {
                        take(enrol(id, row, source), own, row);
                    } else if (earlier.repeat == null) {
                        earlier.repeat = new Participant.Repeat(earlier.firstRow, row.number(), 0, "");
                        twice.add(earlier);
                    }
                },
                (id, row, failed) -> absentees.excluded(id, row.get(arm), failed));
        RepeatedRows.inParticipantFile(twice, source.table(), problems);
        if (filtered > 0) {
            notes.add(source.table().name() + ": data.participantsWhere left out "
                    + Labels.count(filtered, "participant") + ".");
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
        long filtered = counts.read(
                problems,
                (id, row) -> {
                    Participant person =
                            participants == null && !people.containsKey(id) ? enrol(id, row, counts) : people.get(id);
                    if (person == null) {
                        absentees.unlisted(id, row.get(armColumn));
                        return;
                    }
                    take(person, own, row);
                    if (!person.hasRows) {
                        compareArms(person, row);
                    }
                    person.hasRows = true;
                    if (layout.byDay()) {
                        adam.see(row, counts.notation());
                        recordDay(person, row);
                    } else {
                        layout.slotsOf(row, slot -> {
                            adam.see(row, counts.notation());
                            record(person, slot, row);
                        });
                    }
                },
                (id, row, failed) -> {
                    absentees.filtered(id, row.get(armColumn), failed);
                    layout.seeFiltered(row, failed);
                });
        if (filtered > 0) {
            notes.add(counts.table().name() + ": data.where left out " + Labels.count(filtered, "row") + ".");
        }
        if (people.isEmpty()) {
            problems.add("data.where", "No row of " + counts.table().name() + " meets all of the plan's filters.");
        }
        adam.report(problems);
        otherArms.warn(
                problems,
                "participant",
                (many, first) -> first + " The two files disagree on the arm (data.arm) of " + many
                        + ", and the participant file's is used.");
    }

    private void compareArms(Participant person, Row row) {
        Participant.Value listed = person.values[columns.arm().index()];
        String arm = row.get(armColumn);
        if (participants != null
                && listed != null
                && !counts.notation().isMissingNumber(armColumn, arm)
                && !Labels.gist(arm).equals(Labels.gist(listed.text()))) {
            otherArms.add(() -> person.at(counts.table(), row.number()) + "the arm is " + Labels.quote(arm)
                    + " here, but " + Labels.quote(listed.text()) + " in the participant file.");
        }
    }

    private static void learn(List<ParticipantColumns.Located> own, Row row) {
        own.forEach(column -> column.source().notation().learn(row.get(column.position())));
    }

    private Participant enrol(String id, Row row, Source source) {
        Limit.PARTICIPANTS.check(people.size() + 1L, "data.file", source.table().name() + " has");
        int slots = layout.slots().size();
        if (slots > Limit.VISITS.value() + 1 && (long) people.size() * slots > Source.mostRows()) {
            throw Limit.PARTICIPANT_VISITS.exceeded("visits", "The visits that are summed make far");
        }
        Participant person = new Participant(texts.kept(id), row.number(), columns.size(), slots);
        people.put(person.id, person);
        return person;
    }

    /** A participant-level value may stand on any of the rows, as long as they do not disagree. */
    private void take(Participant person, List<ParticipantColumns.Located> own, Row row) {
        for (ParticipantColumns.Located column : own) {
            String text = row.get(column.position());
            Participant.Value first = person.values[column.index()];
            Notation notation = column.source().notation();
            if (notation.isBlank(text) || (first != null && first.text().equals(text))) {
                continue;
            }
            Participant.Value value = new Participant.Value(
                    texts.kept(text),
                    row.literal().get(column.position()),
                    row.isText(column.position()),
                    row.number());
            if (notation.isCode(column.position(), text)) {
                person.erased[column.index()] = value;

            } else if (first == null || mayBeMissing(first, notation)) {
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

    private void record(Participant person, int slot, Row row) {
        Participant.Reading earlier = person.slots[slot];
        if (earlier == null) {
            person.slots[slot] = reading(person, slot, Double.NaN, row);
        } else if (person.repeat == null) {
            person.repeat = new Participant.Repeat(
                    earlier.row(),
                    row.number(),
                    slot,
                    layout.isWide()
                            ? ""
                            : " for visit " + Labels.quote(layout.slots().get(slot)));
        }
    }

    private void recordDay(Participant person, Row row) {
        Notation notation = counts.notation();
        String text = row.get(layout.timeColumn());
        boolean missing = notation.isMissingNumber(layout.timeColumn(), text);
        double day = missing ? Double.NaN : Notation.tidy(notation.number(text));
        if (!missing && Double.isNaN(day)) {
            problems.add(
                    "day",
                    "data.day",
                    () -> person.at(counts.table(), row.number()) + "the day " + Labels.quote(text) + " (data.day) "
                            + notation.whyNotANumber(text));
        } else if (missing
                && notation.isCode(layout.timeColumn(), text)
                && notation.number(text) > 0
                && notation.isFileWide(text)) {
            problems.add(
                    "day code",
                    "data.missing",
                    () -> person.at(counts.table(), row.number()) + "the day " + Labels.quote(text)
                            + " is a code in data.missing." + Notation.BY_COLUMN);
        }
        person.dated.add(reading(person, 0, day, row));
    }

    private Participant.Reading reading(Participant person, int slot, double day, Row row) {
        int column = layout.countColumn(slot);
        String count = row.get(column);
        if (column >= 0
                && row.marks().merged().get(column)
                && !counts.notation().isMissingNumber(column, count)) {
            problems.add(
                    "merged",
                    "data.count",
                    () -> person.at(counts.table(), row.number()) + "the count " + Labels.quote(count)
                            + " is in a merged cell, so it may be one count or a total of several. Unmerge it, and give each its own count.");
        }
        return new Participant.Reading(
                texts.kept(count), texts.kept(row.get(layout.exposureColumn(slot))), day, row.number());
    }

    /** Rows without a day come last. A diary has one row for a day. */
    private void putDaysInOrder(Participant person) {
        person.dated.sort(Comparator.comparingDouble(Participant.Reading::day));
        for (int k = 1; k < person.dated.size() && person.repeat == null && !layout.listsEvents(); k++) {
            Participant.Reading earlier = person.dated.get(k - 1);
            if (earlier.day() == person.dated.get(k).day()) {
                person.repeat = new Participant.Repeat(
                        earlier.row(), person.dated.get(k).row(), 0, " for day " + Numbers.exact(earlier.day()));
            }
        }
    }
}
