package org.countwise.output.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.countwise.output.HandMade.RULES;
import static org.countwise.output.HandMade.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.countwise.document.Table;
import org.countwise.output.HandMade;
import org.countwise.output.csv.ComparisonCsv;
import org.countwise.output.prose.Conclusion;
import org.countwise.output.results.ComparedModel;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.result.Estimate;
import org.countwise.statistics.check.LeaveOneOut;
import org.junit.jupiter.api.Test;

class TablesTest {
    @Test
    void theCommandPrintsTheRateRatiosByVisitAndThenAnAddedEstimand() {
        RuleSet added = new RuleSet(List.of(), null, List.of(Estimand.of("later", SummaryMeasure.RATE_RATIO)));
        assertThat(ResultTable.of(HandMade.results("rules: [{name: mar, omega: 0}]", added)))
                .isEqualTo("""
                Rule  Arm  Visit  Rate ratio  Lower 95%  Upper 95%  p-value
                mar   A1   V0          0.670      0.551      0.815  <0.0001
                mar   A1   V1          0.607      0.499      0.738  <0.0001

                later (post hoc), A1 against A0: rate ratio of events over all 2 visits. Each arm: adjusted rate of events per unit of exposure.
                Rule  Method  Rate ratio  Lower 95%  Upper 95%  p-value                    A1  n                    A0  n
                mar   rubin        0.607      0.499      0.738  <0.0001  2.000 (1.644, 2.433)  3  4.000 (3.288, 4.866)  3
                """);
    }

    @Test
    void anEstimateThatDoesNotExistIsCalledNone() {
        Results results = HandMade.results(
                RULES + "estimands: [{name: e, summary: rate-ratio, subgroups: [sex]}]",
                (scenario, m) -> key ->
                        key.subgroup().equals("sex=M") ? Estimate.missing(key) : HandMade.estimate(scenario, key));
        assertThat(rows(ResultTable.contrast(results, results.estimands().rows())))
                .hasSize(6)
                .endsWith("sex=M|j2r|rubin|none|||||2||1");
    }

    @Test
    void theReportsTablesPutEachIntervalInOneCell() {
        Results results = HandMade.results(RULES + "pooling: {variance: [rubin, anchored]}");
        ReportTables tables = new ReportTables(results);
        assertThat(rows(tables.answer(Conclusion.leading(results))))
                .containsExactly(
                        "The effect continues (missing at random)|0.607 (0.499 to 0.738), p < 0.0001",
                        "The whole effect is lost (jump to reference)|1.000 (0.822 to 1.217), p = 1.0000");
        assertThat(rows(tables.contrast(results.estimands().rows())))
                .startsWith(
                        "The effect continues (missing at random), Rubin's interval|2.000 (1.644 to 2.433)|3|4.000 (3.288 to 4.866)|3|0.607 (0.499 to 0.738)|<0.0001",
                        "The same, anchored interval|||||0.607 (0.499 to 0.738)|<0.0001");
        assertThat(rows(tables.byVisit(results.reported())))
                .startsWith("A1|V0|0.670 (0.551 to 0.815)|1.105 (0.908 to 1.344)");
        assertThat(tables.byVisit(results.reported()).rows().get(0).get(2).number())
                .isCloseTo(Math.exp(-0.4), within(1e-12));
    }

    @Test
    void anAbsentPeriodIsNeitherRecordedNorImputed() {
        List<Table> tables = TrialTables.of(HandMade.results("").fit().submission());
        assertThat(rows(tables.get(0)))
                .containsExactly("In the files|3|5|8", "Left out: no baseline|0|2|2", "Analysed|3|3|6");
        assertThat(rows(tables.get(1))).containsExactly("A0|3|1 (33%)|4|1|20|5|4.000", "A1|3|1 (33%)|5|1|11|5|2.200");
        assertThat(rows(tables.get(2)))
                .containsExactly("V0|4.000 (n = 3)|1.000 (n = 3)", "V1|4.000 (n = 1)|4.000 (n = 2)");
    }

    @Test
    void aComparisonRanksTheModelsAndSaysWhereAVerdictDependsOnThem() throws IOException {
        Results results = HandMade.results("rules: [{name: r, omega: 0}]");
        ImputationModel model = results.plan().imputationModel();
        List<ComparedModel> models = List.of(
                new ComparedModel(
                        model,
                        false,
                        new LeaveOneOut(new double[] {-1, -2}, 0),
                        results.estimands().rows()),
                new ComparedModel(
                        model,
                        true,
                        new LeaveOneOut(new double[] {-2, -5}, 0),
                        HandMade.results("rules: [{name: r, omega: 1}]")
                                .estimands()
                                .rows()),
                new ComparedModel(model, false, null, List.of()));
        // The differences are -1 and -3, whose variance is 2, so their sum has the standard error 2.
        assertThat(ComparisonTable.text(models).replaceAll(" +", " "))
                .containsSubsequence(
                        "-3.0 0.0 0.0\n2 (planned)",
                        "-7.0 -4.0 2.0\n3",
                        "r A1 against A0 2 (planned) 1.000 0.822 1.217",
                        "depends on the model: for A1 against A0 under r.");
        assertThat(ComparisonTable.text(models.subList(0, 1)))
                .contains("Every model gives the same verdict on the estimand overall");
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        ComparisonCsv.write(models, csv);
        assertThat(csv.toString(UTF_8)).contains(",1,-7,-4,2,r,A1,A0,1,0.822", ",0,,,,,,,,,");
    }
}
