package org.countwise.input.draft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.TrialReader;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One simulated trial is written in each layout. Its draft must give back each participant's events and days, or else refuse to run. */
class LayoutTest {
    /** A participant, with the days of their events in order. Every seventh dies on their last day. */
    private record Person(int number, int last, int[] days) {
        String id() {
            return "P" + (100 + number);
        }

        String idAndArm() {
            return id() + (number % 2 == 0 ? ",Placebo," : ",Active,");
        }

        String date(int day, String pattern) {
            return LocalDate.of(2020, 1, 1)
                    .plusDays(3L * number + day - 1)
                    .format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
        }

        Stream<String> events(IntFunction<String> row) {
            return IntStream.range(0, days.length).mapToObj(row);
        }

        /** Writes a row for each event and one for the last day, each with its start, its stop and one of the codes for an event, the end and a death. */
        Stream<String> intervals(IntFunction<String> time, int shift, String... codes) {
            return IntStream.rangeClosed(0, days.length)
                    .mapToObj(k -> idAndArm() + time.apply((k == 0 ? 0 : days[k - 1]) + shift) + ","
                            + time.apply(k < days.length ? days[k] : last) + ","
                            + codes[k < days.length ? 0 : number % 7 == 0 ? codes.length - 1 : 1]);
        }
    }

    private static final List<Person> PEOPLE = simulate(new Random(1));
    private static final String ISO = "yyyy-MM-dd";

    /** Events fall on every fifth day at most, so that episodes of three days never meet. */
    private static List<Person> simulate(Random random) {
        return IntStream.range(0, 80)
                .mapToObj(i -> {
                    int last = i % 3 == 0 ? 60 + random.nextInt(300) : 364;
                    return new Person(
                            i,
                            last,
                            random.ints(random.nextInt(6), 1, last / 5)
                                    .map(k -> 5 * k)
                                    .distinct()
                                    .sorted()
                                    .toArray());
                })
                .toList();
    }

    private static String file(String header, Function<Person, Stream<String>> rows) {
        return header + "\n" + PEOPLE.stream().flatMap(rows).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String listed(String columns, Function<Person, String> row) {
        return file("id,arm," + columns, person -> Stream.of(person.idAndArm() + row.apply(person)));
    }

    private static String events(String columns, BiFunction<Person, Integer, String> row) {
        return file(
                "id," + columns, person -> person.events(k -> person.id() + "," + row.apply(person, person.days[k])));
    }

    private static String intervals(String columns, String... codes) {
        return file("id,arm," + columns, person -> person.intervals(String::valueOf, 0, codes));
    }

    /** Files, and the plan that is drafted for them. */
    private record Drafted(String data, String people, String yaml) {
        static Drafted of(String data, String people) {
            return new Drafted(
                    data,
                    people,
                    DraftPlan.yaml(Draft.of(dataFile(data), dataFile(people), Table.Options.NONE), Map.of()));
        }

        static DataFile dataFile(String text) {
            return text == null ? null : DataFile.of("file", text.getBytes(UTF_8));
        }

        Trial read() {
            return TrialReader.read(PlanReader.read("draft", yaml.getBytes(UTF_8)), dataFile(data), dataFile(people))
                    .trial()
                    .asRecorded();
        }

        /** Checks that the draft does not run without this key, and fills it in. */
        Drafted answer(String key, String value) {
            assertThatThrownBy(this::read).hasMessageContaining(key + " is still CHOOSE");
            return new Drafted(data, people, yaml.replace(key + ": CHOOSE", key + ": " + value));
        }

        Drafted windowsFor(String unit) {
            return answer(
                    "visits",
                    yaml.lines()
                            .filter(line -> line.endsWith("# for " + unit))
                            .findFirst()
                            .orElseThrow()
                            .substring("# visits: ".length()));
        }

        Drafted says(String... settings) {
            assertThat(yaml.replaceAll("#.*", "")).contains(settings);
            return this;
        }

        void givesTheTrial() {
            says("partialPeriod: complete");
            Trial trial = read();
            assertThat(trial.visitCount()).isBetween(3, 6);
            assertThat(trial.size()).isEqualTo(PEOPLE.size());
            for (Person person : PEOPLE) {
                int i = person.number;
                int[] visits = trial.visitsWhere(j -> trial.hasCount(i, j));
                assertThat(Arrays.stream(visits).map(j -> trial.countAt(i, j)).sum())
                        .isEqualTo(person.days.length);
                assertThat(Arrays.stream(visits)
                                .mapToDouble(j -> trial.exposureAt(i, j))
                                .sum())
                        .isCloseTo(person.last, within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tstart,tstop,status | 1,0
            a,b,c               | 1,0
            t0,t1,CNSR          | 0,1
            from,to,relapse     | TRUE,FALSE
            from,to,what        | Relapse,Censored,Died
            """)
    void startAndStopRowsAreKnownByTheirValues(String columns, String codes) {
        Drafted.of(intervals(columns, codes.split(",", -1)), null)
                .says("start: " + columns.split(",", -1)[0])
                .givesTheTrial();
    }

    @Test
    void rowsThatIncludeBothEndsLoseNoDay() {
        Drafted.of(file("id,arm,start,stop,event", person -> person.intervals(String::valueOf, 1, "1", "0")), null)
                .givesTheTrial();
    }

    @Test
    void unclearCodesAndUnitsAreAskedFor() {
        Drafted.of(intervals("start,stop,status", "2", "1"), null)
                .answer("event", "[2]")
                .givesTheTrial();
        Drafted.of(
                        file(
                                "id,arm,entry,time,status",
                                person -> person.intervals(day -> "" + day / 365.25, 0, "1", "0", "2")),
                        null)
                .says("event: [1]")
                .answer("death", "[2]")
                .answer("timeUnit", "years")
                .windowsFor("years")
                .givesTheTrial();
    }

    @Test
    void aUnitIsTakenFromAColumnsName() {
        Drafted.of(
                        events("month", (person, day) -> "" + day / 30.4375),
                        listed("followup", person -> "" + person.last / 30.4375))
                .says("timeUnit: months")
                .givesTheTrial();
    }

    @ParameterizedTest
    @ValueSource(strings = {"time,status", "when,what"})
    void statusRowsNeedNoStart(String columns) {
        String data = intervals("start," + columns, "1", "0").replaceAll("(?m)^([^,]*,[^,]*),[^,]*", "$1");
        Drafted.of(data, null).says("status:").givesTheTrial();
    }

    @Test
    void timesBetweenEventsAreNotTakenForTimesSinceEntry() {
        String data = file(
                "id,arm,time,status",
                person -> person.intervals(String::valueOf, 0, "1", "0")
                        .map(row -> row.split(",", -1))
                        .map(cells -> person.idAndArm() + (Integer.parseInt(cells[3]) - Integer.parseInt(cells[2]))
                                + "," + cells[4]));
        Drafted.of(data, null).says("day: CHOOSE");
    }

    @ParameterizedTest
    @CsvSource({"etime, ''", "r, NA", "r, 0"})
    void aColumnForEachEventIsNoRunningTotal(String stem, String none) {
        String data = listed(
                "futime,#1,#2,#3,#4,#5".replace("#", stem),
                person -> person.last
                        + IntStream.range(0, 5)
                                .mapToObj(k -> "," + (k < person.days.length ? person.days[k] : none))
                                .collect(Collectors.joining()));
        Drafted.of(data, null).says("day: [" + stem + "1, ").givesTheTrial();
    }

    @ParameterizedTest
    @CsvSource({
        "ASTDT, 'TRTSDT,EOSDT', yyyy-MM-dd",
        "seen, 'randomised,last_contact', dd/MM/yyyy",
        "AESTDTC, 'RFSTDTC,RFENDTC', ddMMMyyyy"
    })
    void datesFindTheirDayOneInTheParticipantFile(String onset, String columns, String pattern) {
        Drafted.of(
                        events(onset, (person, day) -> person.date(day, pattern)),
                        listed(
                                "born," + columns,
                                person -> person.date(-9000, pattern) + "," + person.date(1, pattern) + ","
                                        + person.date(person.last, pattern)))
                .says("dayOne: " + columns.split(",", -1)[0])
                .givesTheTrial();
    }

    @Test
    void whatTheDatesDoNotShowIsAskedFor() {
        String dated = events("ASTDT", (person, day) -> person.date(day, ISO));
        Drafted.of(dated, listed("V1,EOSDT", person -> person.date(1, ISO) + "," + person.date(person.last, ISO)))
                .says("dayOne: CHOOSE");
        Drafted.of(
                        dated.replaceFirst("-\\d\\d\n", "\n"),
                        listed("TRTSDT,EOSDT", person -> person.date(1, ISO) + "," + person.date(person.last, ISO)))
                .says("partialDates: CHOOSE");
    }

    @Test
    void aDiaryMayHaveDates() {
        String diary = file(
                "id,ADT,AVAL",
                person -> IntStream.rangeClosed(1, person.last)
                        .mapToObj(day -> person.id() + "," + person.date(day, ISO)
                                + (Arrays.binarySearch(person.days, day) < 0 ? ",0" : ",1")));
        Drafted.of(diary, listed("TRTSDT", person -> person.date(1, ISO)))
                .says("count: AVAL", "dayOne: TRTSDT")
                .givesTheTrial();
    }

    @Test
    void aFollowUpInAnotherUnitIsNotTaken() {
        String days = events("onset", (person, day) -> "" + day);
        Drafted.of(days, listed("followup", person -> "" + person.last / 7)).says("followUp: CHOOSE");
        Drafted.of(days, listed("followup", person -> "" + person.last * 24)).says("followUp: CHOOSE");
    }

    @Test
    void episodesAreAskedAboutOnlyWhenTheyOverlap() {
        String people = listed("EOSDY", person -> "" + person.last);
        Drafted.of(events("ASTDY,AENDY", (person, day) -> day + "," + (day + 2)), people)
                .says("end: AENDY")
                .givesTheTrial();
        Drafted.of(events("ASTDY,AENDY", (person, day) -> day + "," + (day + 20)), people)
                .says("mergeWithin: CHOOSE", "atRisk: CHOOSE");
    }

    @Test
    void rowsThatNothingTellsApartAreAskedAbout() {
        String people = listed("lastDay", person -> "" + person.last);
        String twice = events(
                "onset,term",
                (person, day) -> day + ",Rash" + (day % 2 == 0 ? "" : "\n" + person.id() + "," + day + ",OTHER"));
        Drafted.of(twice.replace("OTHER", "Rash"), people)
                .answer("duplicates", "drop")
                .givesTheTrial();
        Drafted.of(twice, people).says("duplicates: keep");
    }

    @Test
    void aTerminalStatusIsNotTakenForTheEvents() {
        Drafted.of(intervals("t.start,t.stop,status,event", "0,1", "0,0", "1,0"), null)
                .says("column: event")
                .givesTheTrial();
    }

    @Test
    void aRunInOfEventsIsTheBaseline() {
        Drafted.of(
                        events("ASTDY", (person, day) -> day + "\n" + person.id() + "," + (-1 - day % 28)),
                        listed("EOSDY", person -> "" + person.last))
                .says("baseline: {days: [-28, -1]}");
    }

    @Test
    void otherFilesWithOneRowEachAreNotEvents() {
        String people = listed(
                "TRTSDT,RFSTDTC,RFENDTC",
                person -> person.date(1, ISO) + "," + person.date(1, ISO) + "," + person.date(person.last, ISO));
        assertThat(Drafted.of(people, null).yaml).doesNotContain("looks like");
        Drafted.of(listed("day7,day14", person -> person.days.length + "," + person.days.length / 4), null)
                .says("count: {7: day7, 14: day14}");
    }

    @Test
    void aGradeIsNotTakenForACount() {
        Drafted.of(
                        events("onset,grade", (person, day) -> day + "," + day % 3),
                        listed("lastDay", person -> "" + person.last))
                .says("count: CHOOSE");
    }

    @Test
    void theFormIsOfferedNoVisitsButThePlan() {
        Draft draft = Draft.of(Drafted.dataFile(intervals("start,time,status", "1", "0")), null, Table.Options.NONE);
        assertThat(new String(Json.bytes(draft), UTF_8))
                .contains(
                        "\"layout\":\"start and stop rows\"",
                        "\"plan\":\"# A draft",
                        "\"visits\":[]",
                        "\"wideCounts\":{}")
                .doesNotContain("\"visit\":", "\"count\":");
    }
}
