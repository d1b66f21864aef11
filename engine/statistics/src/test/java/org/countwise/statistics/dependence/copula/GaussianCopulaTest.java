package org.countwise.statistics.dependence.copula;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.countwise.input.Trials;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.plan.PerVisit;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.Dependence;
import org.countwise.statistics.dependence.DependenceContract;
import org.junit.jupiter.api.Test;

class GaussianCopulaTest extends DependenceContract {
    /** The coordinate 0.8 is a correlation of 0.58. */
    GaussianCopulaTest() {
        super(new GaussianCopula(Correlation.AR1), 0.8);
    }

    /** Stored fits and other replicas rely on this layout, and on the name of the field. */
    @Test
    void aDrawHoldsTheScoresOfTheRetainedCountsOfThoseWhoNeedImputing() {
        Dependence copula = new GaussianCopula(Correlation.AR1);
        assertThat(copula.latentSize(Trials.copies(5, 3, 1, 2, 3))).isZero();
        assertThat(copula.latentSize(Trials.copies(5, 3, 1, Trial.MISSING, 3))).isEqualTo(10);
        assertThat(copula.latentSize(Trials.copies(5, 3, 1, Trial.ABSENT, 3))).isZero();
        assertThat(copula.latentSize(Trials.copies(5, 1, 1, Trial.MISSING, 3))).isEqualTo(5);
        Trial cutShort = PartialPeriods.complete(Trials.copies(5, 2, 1, 2, Trial.MISSING), PerVisit.all(2), 1);
        assertThat(copula.latentSize(cutShort))
                .as("the recorded part of a period has a score")
                .isEqualTo(10);
        String stored = "{\"imputation\":1,\"parameters\":[2.0],\"scores\":[0.5]}";
        assertThat(Json.bytes(Json.read(stored.getBytes(UTF_8), Draw.class)))
                .asString(UTF_8)
                .isEqualTo(stored);
    }

    @Test
    void theSuggestedStructureFollowsTheDirectionOfTheMisfit() {
        Dependence autoregressive = new GaussianCopula(Correlation.AR1);
        assertThat(autoregressive.choiceForMisfit(-0.1, 0.2)).contains("correlation ar1-exchangeable");
        assertThat(autoregressive.choiceForMisfit(0.1, -0.2)).contains("correlation unstructured");
        assertThat(autoregressive.moreFlexibleChoice(3)).contains("correlation ar1-exchangeable");
        assertThat(autoregressive.moreFlexibleChoice(2)).isEmpty();
        assertThat(new GaussianCopula(Correlation.UNSTRUCTURED).choiceForMisfit(0.1, 0.2))
                .isEmpty();
    }

    @Test
    void anUnstructuredFitHasTheTrueValuesOfAnAutoregressiveTrialButNotTheReverse() {
        Dependence autoregressive = new GaussianCopula(Correlation.AR1);
        Dependence unstructured = new GaussianCopula(Correlation.UNSTRUCTURED);
        assertThat(unstructured.equivalent(autoregressive, new double[] {0.5}, 3))
                .containsExactly(0.5, 0.25, 0.5);
        assertThat(autoregressive.equivalent(unstructured, new double[] {0.5, 0.4, 0.5}, 3))
                .isEmpty();
    }
}
