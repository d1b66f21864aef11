package org.countwise.shared.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.countwise.shared.Examples;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.plan.RuleId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialTest {
    /** The first participant is complete. The second has a gap and a count after the trigger. The third has a period that does not exist. */
    private static final Trial SMALL = new Trial(
            List.of("p", "q", "r"),
            List.of("A", "B"),
            List.of("1", "2", "3"),
            new int[] {0, 1, 1},
            new int[] {3, 2, 1},
            new int[] {4, 0, 2, 5, Trial.MISSING, 7, 1, Trial.MISSING, Trial.ABSENT},
            new double[] {2, 2, 2, 2, 2, 2, 2, 2, 2},
            List.of(Column.numeric("x", new double[] {1, 2.5, 3})),
            List.of(Column.categorical("why", List.of("harm", "moved"), new int[] {0, 1, 1})));

    @Test
    void eachCellHasItsState() {
        assertThat(IntStream.range(0, 9).mapToObj(SMALL::state))
                .containsExactly(
                        CellState.RETAINED,
                        CellState.RETAINED,
                        CellState.RETAINED,
                        CellState.RETAINED,
                        CellState.MISSING,
                        CellState.KEPT,
                        CellState.RETAINED,
                        CellState.MISSING,
                        CellState.ABSENT);
    }

    @ParameterizedTest
    @CsvSource({
        "RETAINED, true, false, true",
        "KEPT, true, false, true",
        "SET_ASIDE, false, true, true",
        "MISSING, false, true, true",
        "CUT_SHORT, false, true, true",
        "ABSENT, false, false, false"
    })
    void aStateSaysWhatBecomesOfItsCount(CellState state, boolean hasCount, boolean imputed, boolean exists) {
        assertThat(List.of(state.hasCount(), state.isImputed(), state.exists()))
                .containsExactly(hasCount, imputed, exists);
    }

    @Test
    void aKeptCountEntersTheFitOnlyWhenLaterCountsAreModelled() {
        assertThat(FittedCounts.visits(SMALL, 1)).containsExactly(0);
        assertThat(FittedCounts.visits(SMALL.modellingLater(), 1)).containsExactly(0, 2);
        assertThat(RetainedCounts.byCell(SMALL)).containsExactly(4, 0, 2, 5, -1, -1, 1, -1, -1);
        assertThat(RetainedCounts.in(SMALL, 1, 0)).containsExactly(5, 1);
        assertThat(RetainedCounts.in(SMALL, 1, 2)).isEmpty();
    }

    @Test
    void onlyParticipantsWithAMissingCountNeedImputing() {
        assertThat(IntStream.range(0, 3).filter(SMALL::needsImputing)).containsExactly(1, 2);
    }

    @Test
    void aCompletedDatasetHasEveryCountThatExists() {
        int[] completed = {4, 0, 2, 5, 8, 7, 1, 9, Trial.ABSENT};
        assertThat(new Dataset(RuleId.parse("j2r"), 1, SMALL, completed, false).imputedCounts())
                .containsExactly(8, 9);
        assertThatThrownBy(() -> new Dataset(RuleId.parse("j2r"), 1, SMALL, SMALL.count(), false))
                .hasMessageContaining("lacks a count");
        assertThatThrownBy(() -> new Dataset(RuleId.parse("j2r"), 1, SMALL, new int[8], false))
                .hasMessageContaining("8 counts for 9 cells");
    }

    @Test
    void columnsAreFoundWrittenAndTallied() {
        Column why = SMALL.column("why").orElseThrow();
        assertThat(SMALL.column("x").orElseThrow().labels()).containsExactly("1", "2.5", "3");
        assertThat(SMALL.column("sex")).isEmpty();
        assertThat(SMALL.written(List.of())).map(Column::name).containsExactly("x");
        assertThat(SMALL.written(List.of("why"))).map(Column::name).containsExactly("x", "why");
        assertThat(ArmTally.of(SMALL, why::text, 1))
                .containsExactly(Map.entry("moved", new int[] {0, 2}), Map.entry("other", new int[] {1, 0}));
    }

    @Test
    void columnsOfDifferentLengthsAreRefused() {
        assertThatThrownBy(() -> SMALL.with(new int[2], SMALL.count(), SMALL.exposure(), null))
                .hasMessageContaining("differ in length");
    }

    @Test
    void theShortWaysAgreeWithTheStates() {
        Trial trial = PartialPeriods.complete(Examples.trial(new Random(1), 200), PerVisit.all(2), 1);
        assertThat(trial.cellsWhere(state -> state == CellState.CUT_SHORT)).isNotEmpty();
        for (int i = 0; i < trial.size(); i++) {
            for (int j = 0; j < trial.visitCount(); j++) {
                CellState state = trial.state(i, j);
                assertThat(List.of(trial.hasCount(i, j), trial.isImputed(i, j), trial.retained(i, j)))
                        .containsExactly(state.hasCount(), state.isImputed(), state == CellState.RETAINED);
            }
        }
        assertThat(trial.imputedOf(IntStream.range(0, 600).toArray()))
                .isEqualTo(trial.cellsWhere(CellState::isImputed));
    }

    @Test
    void aSelectedParticipantKeepsAllThatIsTheirs() {
        Random random = new Random(2);
        Trial trial = PartialPeriods.complete(Examples.trial(random, 40), PerVisit.all(2), 1)
                .modellingLater();
        int[] chosen = random.ints(60, 0, 40).toArray();
        Trial sample = trial.select(chosen);
        assertThat(IntStream.range(0, sample.size()).mapToObj(k -> facts(sample, k)))
                .isEqualTo(Arrays.stream(chosen).mapToObj(i -> facts(trial, i)).toList());
        assertThat(Examples.throughJson(sample, Trial.class))
                .usingRecursiveComparison()
                .isEqualTo(sample);
    }

    private static List<Object> facts(Trial trial, int i) {
        Trial recorded = trial.asRecorded();
        return List.of(
                trial.participants().get(i),
                trial.arm()[i],
                trial.trigger()[i],
                trial.baseline().rate(i),
                trial.modelsLater(),
                trial.written(List.of("why")).stream()
                        .map(column -> column.text(i))
                        .toList(),
                IntStream.range(0, 3)
                        .mapToObj(j -> List.of(trial.state(i, j), recorded.countAt(i, j), recorded.exposureAt(i, j)))
                        .toList());
    }
}
