package org.countwise.output.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.output.HandMade.assertPoints;

import java.util.List;
import org.countwise.document.Figure;
import org.countwise.input.Trials;
import org.countwise.output.HandMade;
import org.countwise.output.results.Results;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;

class TrialFiguresTest {
    private final Results results = HandMade.results(HandMade.RULES);
    private final TrialFigures figures =
            new TrialFigures(HandMade.TRIAL, results.plan().input());

    @Test
    void missingnessIsAShareOfThePeriodsThatExist() {
        Figure figure = figures.missingness();
        assertPoints(figure.series().get(0), 0, 0, 1, 50);
        assertPoints(figure.series().get(1), 0, 0, 1, 100.0 / 3);
        assertThat(HandMade.rows(figure.table())).contains("A0|V1|2|1|50.0", "A1|V1|3|1|33.3");
    }

    @Test
    void aPatternTellsAnAbsentPeriodFromAnImputedOne() {
        Figure figure = figures.patterns();
        assertThat(figure.y().categories()).containsExactly("●●", "●○", "●·");
        assertThat(figure.heading().caption()).endsWith("○ imputed, · no such period.");
        assertPoints(figure.series().get(0), 100.0 / 3, 0, 100.0 / 3, 1, 100.0 / 3, 2);
        assertPoints(figure.series().get(1), 200.0 / 3, 0, 100.0 / 3, 1, 0, 2);
    }

    @Test
    void meansAndVariancesAreOfTheRetainedCounts() {
        List<Figure.Series> series = figures.meanAndVariance().series();
        // The reference arm has one count at V1, and so no variance there.
        assertPoints(series.get(0), 4, 4);
        assertPoints(series.get(1), 1, 1, 4, 2);
        assertPoints(series.get(2), 1, 1, 8, 8);
    }

    @Test
    void profilesShowRatesAndTheirMedianOnOneScale() {
        List<Figure> profiles = figures.profiles();
        List<Figure.Series> reference = profiles.get(0).series();
        assertPoints(reference.get(0), 0, 2, 1, 4);
        assertPoints(reference.get(1), 0, 4);
        assertPoints(reference.get(2), 0, 6);
        assertPoints(reference.get(3), 0, 4, 1, 4);
        assertPoints(profiles.get(1).series().get(3), 0, 1, 1, 4);
        profiles.forEach(figure -> assertPoints(figure.series().get(4), 0, 0, 0, 6));
    }

    @Test
    void anImputedMeanIsOverTheImputedCellsAlone() {
        List<Figure> means = figures.imputedMeans(results.named());
        assertPoints(means.get(0).series().get(0), 0, 4, 1, 4);
        assertPoints(means.get(0).series().get(1), 1, 15);
        assertPoints(means.get(1).series().get(2), 1, 150);
        assertThat(HandMade.rows(means.get(0).table())).contains("V1|observed|1|4.000", "V1|imputed: j2r|1|15.000");
    }

    @Test
    void theObservedLineIsAllEventsOverAllExposure() {
        Trial uneven = new Trial(
                List.of("a", "b", "c"),
                List.of("Placebo", "Active"),
                List.of("1"),
                new int[] {0, 0, 1},
                new int[] {1, 1, 1},
                new int[] {2, 3, 1},
                new double[] {1, 9, 10},
                List.of(),
                List.of());
        Figure placebo = new TrialFigures(uneven, results.plan().input())
                .imputedMeans(List.of())
                .get(0);
        assertPoints(placebo.series().get(0), 0, 0.5 * results.plan().input().rateScale());
    }

    @Test
    void aVisitThatExistsForNobodyInAnArmIsNotDrawn() {
        TrialFigures none = new TrialFigures(
                Trials.copies(2, 2, 3, Trial.ABSENT), results.plan().input());
        assertPoints(none.missingness().series().get(1), 0, 0);
        assertPoints(none.meanAndVariance().series().get(2), 3, 3, 3, 3);
        assertPoints(none.profiles().get(1).series().get(2), 0, 3);
    }
}
