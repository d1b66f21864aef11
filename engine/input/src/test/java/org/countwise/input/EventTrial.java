package org.countwise.input;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** A seeded trial of episodes, which is made one day at a time and only then written in each layout of events. */
public final class EventTrial {
    static final int[] ENDS = {30, 60, 100};
    static final int DAYS = 100;
    private static final int MERGE_WITHIN = 2;
    private static final int MOST_EVENTS = 8;

    public enum Layout {
        LIST("day: day, followUp: last"),
        STATUS("day: day, status: {column: status, event: AE}"),
        COLUMNS("day: [e1, e2, e3, e4, e5, e6, e7, e8], followUp: last"),
        START_STOP("start: start, day: day, count: count"),
        YEARS("start: start, day: day, status: {column: status, event: AE}, timeUnit: years"),
        ISO_DATES("day: day, followUp: last, dayOne: first"),
        SAS_DATES("day: day, followUp: last, dayOne: first"),
        SLASHED_DATES("start: start, day: day, count: count, dayOne: first, dateFormat: mm/dd/yyyy"),
        /** Only in this layout and the next are the days of an episode not at risk. */
        EPISODES("day: day, followUp: last, dayOne: first, episodes: {end: end, mergeWithin: 2, atRisk: false}"),
        GAPS("start: start, day: day, count: count, followUp: last"),
        SINCE_PREVIOUS("day: day, count: count, sincePrevious: true");

        private final String keys;

        Layout(String keys) {
            this.keys = keys;
        }

        boolean losesEpisodes() {
            return this == EPISODES || this == GAPS;
        }

        public String plan() {
            return "data: {participant: id, arm: arm, " + keys + "}\n" + """
                    arms: {reference: 0}
                    visits: [{label: A, days: [1, 30]}, {label: B, days: [31, 60]}, {label: C, days: [61, 100]}]
                    """;
        }
    }

    /** {@code episodes} has each episode's last day by its first, and {@code ill} the days that are therefore not at risk. */
    record Person(String id, int last, LocalDate first, NavigableMap<Integer, Integer> episodes, BitSet ill) {}

    final List<Person> people = new ArrayList<>();
    private final Random random;

    public EventTrial(long seed, int size) {
        random = new Random(seed);
        for (int i = 0; i < size; i++) {
            int last = random.nextInt(3) == 0 ? 1 + random.nextInt(DAYS) : DAYS;
            Person person = new Person(
                    String.format(Locale.ROOT, "P%03d", i),
                    last,
                    LocalDate.of(2019, 11, 1).plusDays(random.nextInt(200)),
                    new TreeMap<>(),
                    new BitSet());
            double chance = i < 2 ? 0 : 0.06 * random.nextDouble() + 0.01;
            for (int day = 1; day <= last && person.episodes.size() < MOST_EVENTS; day++) {
                if (!person.ill.get(day) && random.nextDouble() < chance) {
                    int end = day + random.nextInt(random.nextInt(8) == 0 ? 60 : 6);
                    person.episodes.put(day, end);
                    person.ill.set(day + 1, end + MERGE_WITHIN + 1);
                }
            }
            people.add(person);
        }
    }

    /** Returns the rows in random order, each with its participant's own columns. */
    public List<List<Object>> table(Layout layout) {
        List<List<Object>> table = new ArrayList<>();
        for (int i = 0; i < people.size(); i++) {
            Person person = people.get(i);
            IntFunction<Object> time = day -> written(layout, person, day);
            for (List<Object> cells : rows(layout, person, time)) {
                List<Object> row = new ArrayList<>(List.of(person.id, i % 2, time.apply(1), time.apply(person.last)));
                row.addAll(cells);
                table.add(row);
            }
        }
        Collections.shuffle(table, random);
        String names = switch (layout) {
            case LIST, ISO_DATES, SAS_DATES -> "day";
            case COLUMNS -> "e1 e2 e3 e4 e5 e6 e7 e8";
            case EPISODES -> "day end";
            default -> "start day count status";
        };
        table.add(0, List.of((Object[]) ("id arm first last " + names).split(" ", -1)));
        return table;
    }

    private static Object written(Layout layout, Person person, int day) {
        LocalDate date = person.first.plusDays(day - 1L);
        return switch (layout) {
            case YEARS -> day / 365.25;
            case ISO_DATES, EPISODES -> date.toString();
            case SAS_DATES -> date.format(DateTimeFormatter.ofPattern("ddMMMyyyy':08:30:00'", Locale.ENGLISH));
            case SLASHED_DATES -> date.format(DateTimeFormatter.ofPattern("M/d/yyyy", Locale.ROOT));
            default -> day;
        };
    }

    private List<List<Object>> rows(Layout layout, Person person, IntFunction<Object> time) {
        List<List<Object>> rows = new ArrayList<>();
        switch (layout) {
            case LIST, ISO_DATES, SAS_DATES ->
                person.episodes.keySet().forEach(day -> rows.add(List.of(time.apply(day))));
            case COLUMNS -> {
                List<Object> days = new ArrayList<>(person.episodes.keySet());
                days.addAll(Collections.nCopies(MOST_EVENTS - days.size(), null));
                rows.add(days);
            }
            case EPISODES ->
                person.episodes.forEach((first, end) -> {
                    // Each episode is recorded in two parts, the second of which is merged into the first.
                    int second = Math.min(person.last, first + random.nextInt(end - first + 1));
                    rows.add(List.of(time.apply(first), time.apply(Math.max(first, second - MERGE_WITHIN))));
                    rows.add(List.of(time.apply(second), time.apply(end)));
                });
            default -> intervals(layout, person, time, rows);
        }
        if (rows.isEmpty()) {
            rows.add(Collections.nCopies(layout == Layout.EPISODES ? 2 : 1, null));
        }
        return rows;
    }

    private static void intervals(Layout layout, Person person, IntFunction<Object> time, List<List<Object>> rows) {
        int start = 0;
        for (int day = 1; day <= person.last; day++) {
            boolean event = person.episodes.containsKey(day);
            if (layout == Layout.GAPS && person.ill.get(day)) {
                start = day;
            } else if (event || day == person.last) {
                rows.add(List.of(time.apply(start), time.apply(day), event ? 1 : 0, event ? "AE" : "End"));
                start = day;
            }
        }
    }
}
