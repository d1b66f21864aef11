package org.countwise.input.parse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.countwise.input.table.Row;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Problems;
import org.countwise.shared.trial.Disposition;
import org.jspecify.annotations.Nullable;

/**
 * Groups the files' rows by participant. It keeps only the cells that the plan uses, so unused rows and columns take
 * no memory.
 */
final class ParticipantCollector {
    private final FilteredTable counts;
    private final @Nullable FilteredTable participants;
    private final ParticipantColumns columns;
    private final VisitLayout layout;
    private final StudyDays days;
    private final Problems problems;
    private final Map<String, ParticipantRows> people = new HashMap<>();
    private final TextPool texts;
    private final CountRows countRows;
    private final ExcludedParticipants excluded;
    private final List<String> notes = new ArrayList<>();
    private final RepeatedWarning otherArms = new RepeatedWarning();
    private final Set<String> inOtherArms = new HashSet<>();
    private final ListedIds listedIds = new ListedIds();
    /** The arm's column in the file of counts, or −1. */
    private final int armColumn;

    private long allRows;
    private long passingRows;
    private long filteredRows;

    ParticipantCollector(
            FilteredTable counts,
            @Nullable FilteredTable participants,
            ParticipantColumns columns,
            VisitLayout layout,
            StudyDays days,
            Problems problems) {
        this.days = days;
        this.counts = counts;
        this.participants = participants;
        this.columns = columns;
        this.layout = layout;
        this.problems = problems;
        texts = new TextPool(counts.table().name());
        countRows = new CountRows(counts, layout, texts, problems);
        excluded = new ExcludedParticipants(counts, participants, layout, texts);
        armColumn = counts.table().optional(columns.arm().name());
    }

    /** Returns everybody who passes the filters, sorted by id. */
    List<ParticipantRows> gather() {
        if (participants != null) {
            readParticipants(participants);
        }
        readCounts();
        List<ParticipantRows> everybody = people.values().stream()
                .sorted(Comparator.comparing(person -> person.id, Labels.ORDER))
                .toList();
        IdSpellings.check(people, excluded.strangers(), counts.table(), layout, problems);
        excluded.report(people, notes, problems);
        problems.throwIfAny();
        layout.report(counts.filter(), problems);
        if (layout.lacksAVisit()) {
            problems.throwIfAny();
        }
        return everybody;
    }

    /** Turns these participants' dates into study days, and sorts their rows by day. */
    void placeInTime(List<ParticipantRows> chosen) {
        days.convertRows(chosen);
        chosen.forEach(countRows::putDaysInOrder);
    }

    ParsedFiles.RowCounts rowCounts() {
        return new ParsedFiles.RowCounts(allRows, filteredRows, passingRows);
    }

    /** Returns sentences that say what the plan's filters left out. */
    List<String> notes() {
        return notes;
    }

    /** Returns the people in the files who were left out, with their arms as the files spell them. */
    List<Disposition.Entry> leftOut() {
        return excluded.entries(people.keySet());
    }

    private void readParticipants(FilteredTable source) {
        List<ParticipantColumns.Located> own = columns.in(source);
        int arm = source.table().optional(columns.arm().name());
        source.survey(problems, row -> learn(source, own, row));
        List<ParticipantRows> twice = new ArrayList<>();
        long filtered = source.read(
                problems,
                (id, row) -> {
                    listedIds.add(id);
                    ParticipantRows earlier = people.get(id);
                    if (earlier == null) {
                        take(enrol(id, row, source), own, row);
                    } else if (earlier.repeat == null) {
                        earlier.repeat = new ParticipantRows.Repeat(earlier.firstRow, row.number(), 0, "");
                        twice.add(earlier);
                    }
                },
                (id, row, failed) -> {
                    listedIds.add(id);
                    excluded.excluded(id, row.get(arm), failed);
                });
        RepeatedRows.inParticipantFile(twice, source.table(), problems);
        if (filtered > 0) {
            notes.add(source.table().name() + ": data.participantsWhere left out "
                    + Labels.count(filtered, "participant") + ".");
        }
    }

    private void readCounts() {
        List<ParticipantColumns.Located> own = columns.in(counts);
        allRows = counts.survey(problems, row -> {
            learn(counts, own, row);
            layout.see(row, counts);
        });
        problems.throwIfAny();
        AdamRowWarnings adam = new AdamRowWarnings(counts.table());
        filteredRows = counts.read(
                problems,
                (written, row) -> {
                    passingRows++;
                    String id = listedIds.spelling(written);
                    ParticipantRows person =
                            participants == null && !people.containsKey(id) ? enrol(id, row, counts) : people.get(id);
                    if (person == null) {
                        excluded.unlisted(id, row.get(armColumn));
                        return;
                    }
                    take(person, own, row);
                    compareArms(person, row);
                    person.hasRows = true;
                    person.rowCount++;
                    if (layout.byDay()) {
                        adam.see(row, counts.missing());
                        countRows.recordDay(person, row);
                    } else {
                        layout.slotsOf(row, slot -> {
                            adam.see(row, counts.missing());
                            countRows.recordVisit(person, slot, row);
                        });
                    }
                },
                (id, row, failed) -> {
                    excluded.filtered(listedIds.spelling(id), row.get(armColumn), failed);
                    layout.seeFiltered(row, failed);
                });
        if (filteredRows > 0) {
            notes.add(counts.table().name() + ": data.where left out " + Labels.count(filteredRows, "row") + ".");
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

    private void compareArms(ParticipantRows person, Row row) {
        ParticipantRows.Value listed = person.values[columns.arm().index()];
        String arm = row.get(armColumn);
        if (participants != null
                && listed != null
                && !arm.equals(listed.text())
                && !counts.missing().isMissingNumber(armColumn, arm)
                && !Labels.gist(arm).equals(Labels.gist(listed.text()))
                && inOtherArms.add(person.id)) {
            otherArms.add(() -> person.at(counts.table(), row.number()) + "the arm is " + Labels.quote(arm)
                    + " here, but " + Labels.quote(listed.text()) + " in the participant file.");
        }
    }

    private void learn(FilteredTable source, List<ParticipantColumns.Located> own, Row row) {
        days.learn(source, row);
        own.forEach(column -> column.source().numbers().learn(row.get(column.position())));
    }

    private ParticipantRows enrol(String id, Row row, FilteredTable source) {
        Limit.PARTICIPANTS.check(people.size() + 1L, "data.file", source.table().name() + " has");
        int slots = layout.slots().size();
        if (slots > Limit.VISITS.value() + 1 && (long) people.size() * slots > FilteredTable.mostRows()) {
            throw Limit.PARTICIPANT_VISITS.exceeded("visits", "The visits that are summed make far");
        }
        ParticipantRows person = new ParticipantRows(texts.kept(id), row.number(), columns.size(), slots);
        people.put(person.id, person);
        return person;
    }

    /**
     * Takes a row's participant-level values. A value may be on any of a participant's rows, as long as the rows do
     * not disagree.
     */
    private void take(ParticipantRows person, List<ParticipantColumns.Located> own, Row row) {
        for (ParticipantColumns.Located column : own) {
            String text = row.get(column.position());
            ParticipantRows.Value first = person.values[column.index()];
            MissingValues missing = column.source().missing();
            if (missing.isBlank(text) || (first != null && first.text().equals(text))) {
                continue;
            }
            ParticipantRows.Value value = new ParticipantRows.Value(
                    texts.kept(row.cell(column.position())), row.isText(column.position()), row.number());
            if (missing.isCode(column.position(), text)) {
                person.erased[column.index()] = value;

            } else if (first == null || mayBeMissing(first, missing)) {
                person.values[column.index()] = value;
            } else if (!mayBeMissing(value, missing)
                    && !column.source().numbers().sameValue(first.text(), text)) {
                person.conflicts[column.index()] = value;
            }
        }
    }

    private static boolean mayBeMissing(ParticipantRows.Value value, MissingValues missing) {
        return MissingValues.isMissingWord(value.text())
                && !missing.isDeclaredLabel(value.text())
                && (missing.marksCounts(value.text(), value.literal())
                        || (!value.literal() && !value.text().equalsIgnoreCase("none")));
    }
}
