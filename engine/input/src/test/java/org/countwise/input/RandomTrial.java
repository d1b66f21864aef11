package org.countwise.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A seeded trial of three fortnights, made as counts for each period and only then spread over weeks, days and events.
 * Every layout of it must read back as these arrays.
 */
public final class RandomTrial {
    public enum Layout {
        LONG("visit: visit, count: count, exposure: days", "[1, 2, 3]"),
        WIDE("count: {1: y1, 2: y2, 3: y3}, exposure: {1: d1, 2: d2, 3: d3}", "{from: 1, to: 3}"),
        TOTALS("visit: visit, count: count, exposure: days, cumulative: true", "[1, 2, 3]"),
        WEEKS(
                "visit: visit, count: count, exposure: days",
                "[{label: 1, of: [W1, W2]}, {label: 2, of: [W3, W4]}, {label: 3, of: [W5, W6]}]"),
        DIARY("day: day, count: count", WINDOWS),
        SINCE_PREVIOUS("day: day, count: count, sincePrevious: true", WINDOWS),
        EVENTS("day: day, followUp: last", WINDOWS);

        private final String keys;
        private final String visits;

        Layout(String keys, String visits) {
            this.keys = keys;
            this.visits = visits;
        }

        public String plan() {
            return "data: {participant: id, arm: arm, " + keys + "}\nvisits: " + visits + """

                    arms: {reference: 0, labels: {0: Placebo, 1: Active}}
                    plannedExposure: 14
                    baseline: {count: base, exposure: 28}
                    covariates: [weight, region]
                    """;
        }
    }

    static final int VISITS = 3;
    static final int PERIOD = 14;
    private static final String WINDOWS =
            "[{label: 1, days: [1, 14]}, {label: 2, days: [15, 28]}, {label: 3, days: [29, 42]}]";
    private static final List<Object> OWN = List.of("id", "arm", "weight", "region", "base", "last");

    /** {@code counts} has one for each period that the participant reached. */
    record Person(String id, int arm, double weight, String region, int base, int last, int[] counts) {
        int days(int visit) {
            return Math.min(PERIOD, last - visit * PERIOD);
        }

        List<Object> cells() {
            return List.of(id, arm, weight, region, base, last);
        }
    }

    final List<Person> people = new ArrayList<>();
    private final Random random;

    public RandomTrial(long seed, int size) {
        random = new Random(seed);
        for (int i = 0; i < size; i++) {
            int last = random.nextInt(4) == 0 ? random.nextInt(VISITS * PERIOD) : VISITS * PERIOD;
            int[] counts = new int[(last + PERIOD - 1) / PERIOD];
            Arrays.setAll(counts, j ->
                    (int) (-Math.log(random.nextDouble()) * Math.min(PERIOD, last - j * PERIOD) / 4));
            people.add(new Person(
                    String.format(Locale.ROOT, "P%05d", i),
                    i % 2,
                    (500 + random.nextInt(400)) / 10.0,
                    List.of("Nord", "Süd", "Île, est").get(random.nextInt(3)),
                    random.nextInt(20),
                    last,
                    counts));
        }
    }

    public List<List<Object>> participants() {
        return table(OWN, people.stream().map(Person::cells));
    }

    /** In random order. Without a participant file, each row holds the participant's columns, and everybody has a row. */
    public List<List<Object>> counts(Layout layout, boolean participantFile) {
        List<Object> names = switch (layout) {
            case LONG, TOTALS, WEEKS -> List.of("visit", "count", "days");
            case WIDE -> List.of("y1", "d1", "y2", "d2", "y3", "d3");
            case DIARY, SINCE_PREVIOUS -> List.of("day", "count");
            case EVENTS -> List.of("day");
        };
        int own = participantFile ? 1 : OWN.size();
        return table(joined(OWN.subList(0, own), names), people.stream().flatMap(person -> {
            List<List<Object>> rows = rows(person, layout);
            if (rows.isEmpty() && !participantFile) {
                Object visit = layout == Layout.WEEKS ? "W1" : names.get(0).equals("visit") ? (Object) 1 : null;
                rows.add(joined(Collections.singletonList(visit), Collections.nCopies(names.size() - 1, null)));
            }
            return rows.stream().map(row -> joined(person.cells().subList(0, own), row));
        }));
    }

    private List<List<Object>> rows(Person person, Layout layout) {
        List<List<Object>> rows = new ArrayList<>();
        List<Object> wide = new ArrayList<>(Collections.nCopies(2 * VISITS, null));
        int total = 0;
        for (int j = 0; j < person.counts.length; j++) {
            int start = j * PERIOD;
            int days = person.days(j);
            int[] daily = new int[days];
            random.ints(person.counts[j], 0, days).forEach(day -> daily[day]++);
            total += person.counts[j];
            wide.set(2 * j, person.counts[j]);
            wide.set(2 * j + 1, days);
            if (layout == Layout.LONG || layout == Layout.TOTALS) {
                rows.add(List.of(j + 1, layout == Layout.LONG ? person.counts[j] : total, days));
            }
            int step = layout == Layout.WEEKS ? 7 : layout == Layout.SINCE_PREVIOUS ? 3 + random.nextInt(5) : 1;
            for (int from = 0; from < days; from += step) {
                int to = Math.min(days, from + step);
                int count = Arrays.stream(daily, from, to).sum();
                rows.addAll(
                        switch (layout) {
                            case WEEKS -> List.of(List.of("W" + ((start + from) / 7 + 1), count, to - from));
                            case DIARY, SINCE_PREVIOUS -> List.of(List.of(start + to, count));
                            case EVENTS -> Collections.nCopies(count, List.of(start + to));
                            default -> List.of();
                        });
            }
        }
        if (layout == Layout.WIDE) {
            rows.add(wide);
        }
        return rows;
    }

    private List<List<Object>> table(List<Object> names, Stream<List<Object>> rows) {
        List<List<Object>> table = rows.collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(table, random);
        table.add(0, names);
        return table;
    }

    private static List<Object> joined(List<Object> first, List<Object> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
