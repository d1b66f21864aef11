package org.countwise.output.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.countwise.output.HandMade.HALF_WIDTH;
import static org.countwise.output.HandMade.RULES;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.output.HandMade;
import org.countwise.output.results.Results;
import org.countwise.output.table.ResultTable;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.result.Estimate;
import org.countwise.shared.text.Numbers;
import org.junit.jupiter.api.Test;

class CsvFilesTest {
    private static final String GRID =
            "tippingPoint: {omega: {from: 0, to: 1, steps: 3}, referenceMultiplier: {from: 0.5, to: 1, steps: 2}}\n";
    private static final Results RESULTS = HandMade.results(RULES + GRID);

    /** Some columns of a file, with numbers rounded to six decimals. */
    private static List<String> columns(Results results, String file, String names) {
        List<List<String>> lines = new String(HandMade.file(results, file), UTF_8)
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        assertThat(lines).allMatch(line -> line.size() == lines.get(0).size());
        return lines.stream()
                .skip(1)
                .map(line -> Stream.of(names.split(",", -1))
                        .map(name -> rounded(line.get(lines.get(0).indexOf(name))))
                        .collect(Collectors.joining(",")))
                .toList();
    }

    private static String rounded(String text) {
        return Double.isNaN(Numbers.parse(text)) ? text : rounded(Numbers.parse(text));
    }

    private static String rounded(double number) {
        return Numbers.exact(Math.rint(1e6 * number) / 1e6);
    }

    private static String interval(double log) {
        return rounded(Math.exp(log)) + "," + rounded(Math.exp(log - HALF_WIDTH)) + ","
                + rounded(Math.exp(log + HALF_WIDTH));
    }

    @Test
    void theFilesByVisitHaveEachRulesRatiosRatesAndAnalyses() {
        assertThat(columns(
                        RESULTS,
                        "estimates.csv",
                        "rule,arm,visit,estimate,se,df,rate_ratio,rate_ratio_lower,rate_ratio_upper"))
                .containsExactly(
                        "mar,A1,V0,-0.4,0.1,Inf," + interval(-0.4),
                        "mar,A1,V1,-0.5,0.1,Inf," + interval(-0.5),
                        "j2r,A1,V0,0.1,0.1,Inf," + interval(0.1),
                        "j2r,A1,V1,0,0.1,Inf," + interval(0));
        assertThat(columns(RESULTS, "rates.csv", "rule,arm,visit,rate,lower,upper"))
                .hasSize(8)
                .startsWith("mar,A0,V0," + interval(Math.log(4)))
                .endsWith("j2r,A1,V1," + interval(Math.log(2)));
        assertThat(columns(RESULTS, "analyses.csv", "rule,imputation,visit,estimate,variance"))
                .hasSize(8)
                .startsWith("mar,1,V0,-0.4,0.01", "mar,1,V1,-0.5,0.01", "mar,2,V0,-0.4,0.01");
    }

    /** Estimates of 0.1 and 0.2 have B = 0.005, so T = 0.01 + 1.5 B = 0.0175, and df = (T / 1.5 B)². */
    @Test
    void rubinsTermsHaveTheirOwnColumns() {
        Results results = HandMade.results(RULES, (scenario, m) -> key -> new Estimate(key, 0.1 * m, 0.01));
        String common = "0.15," + rounded(Math.sqrt(0.0175)) + "," + rounded(49.0 / 9) + ",0.05,2";
        assertThat(columns(
                        results, "estimates.csv", "estimate,se,df,mcse,imputations,within_variance,between_variance"))
                .containsOnly(common + ",0.01,0.005");
        assertThat(columns(results, "estimands.csv", "estimate,se,df,mcse,imputations"))
                .containsOnly(common);
    }

    @Test
    void theEstimandsFilesHaveNothingByVisit() {
        assertThat(columns(
                        RESULTS,
                        "estimands.csv",
                        "estimand,summary,subgroup,rule,arm,versus,method,value,lower,upper,p_value"))
                .containsExactly(
                        "overall,rate-ratio,,mar,A1,A0,rubin," + interval(-0.5) + ",1.0E-6",
                        "overall,rate-ratio,,j2r,A1,A0,rubin," + interval(0) + ",1");
        assertThat(columns(RESULTS, "estimand-arms.csv", "rule,arm,value"))
                .containsExactly("mar,A0,4", "mar,A1,2", "j2r,A0,4", "j2r,A1,2");
        assertThat(columns(RESULTS, "estimand-analyses.csv", "rule,imputation,estimate,variance"))
                .containsExactly("mar,1,-0.5,0.01", "mar,2,-0.5,0.01", "j2r,1,0,0.01", "j2r,2,0,0.01");
    }

    /** P1 is the only man in A0, and P3 and P5 are the men in A1. */
    @Test
    void anArmsRowSaysWhoAndWhatItIsFor() {
        Results results = HandMade.results("""
        rules: [{name: r, omega: 0}]
        outcome: {unit: months, per: 12}
        estimands:
          - {name: men, summary: rate-ratio, estimator: scaled-poisson, where: {sex: M}}
          - {name: logged, summary: geometric-mean-ratio, per: 6}
          - {name: free, summary: responder-difference, reduction: 100}
          - {name: last, summary: visit-rate-ratio, visits: [V1]}
        """);
        assertThat(columns(results, "estimand-arms.csv", "estimand,arm,participants,per,unit"))
                .startsWith(
                        "men,A0,1,1,months",
                        "men,A1,2,1,months",
                        "logged,A0,3,6,months",
                        "logged,A1,3,6,months",
                        "free,A0,3,,");
        assertThat(columns(results, "estimands.csv", "estimator,test,participants"))
                .startsWith("scaled-poisson,wald,3", "ancova,wald,6", "logistic,wald,6");
        assertThat(columns(results, "estimands.csv", "estimator")).endsWith("nb-glmm");
        assertThat(ResultTable.of(results)).containsSubsequence("men (", "48.000 (", "logged (", " 4.000 (");
    }

    @Test
    void whatWasAddedLaterIsMarkedInEveryFile() {
        Results results = HandMade.results(
                "rules: [{name: mar, omega: 0}]",
                new RuleSet(
                        List.of(Rule.omega("later", 1)),
                        null,
                        List.of(Estimand.of("more", SummaryMeasure.RATE_RATIO))));
        for (String file : List.of("estimates.csv", "rates.csv", "analyses.csv")) {
            assertThat(columns(results, file, "rule,post_hoc")).containsOnly("mar,0", "later,1");
        }
        for (String file : List.of("estimands.csv", "estimand-arms.csv", "estimand-analyses.csv")) {
            assertThat(columns(results, file, "estimand,rule,post_hoc"))
                    .containsOnly("overall,mar,0", "overall,later,1", "more,mar,1", "more,later,1");
        }
        Results later = HandMade.results(
                RULES, new RuleSet(List.of(), RESULTS.plan().ruleSet().tippingPoint(), List.of()));
        for (String file :
                List.of("tipping.csv", "tipping-points.csv", "estimand-tipping.csv", "estimand-tipping-points.csv")) {
            assertThat(columns(RESULTS, file, "post_hoc")).containsOnly("0");
            assertThat(columns(later, file, "post_hoc")).containsOnly("1");
        }
    }

    @Test
    void aGridHasEveryPointForItsEstimandAndThoseOfReferenceMultiplierOneByVisit() {
        assertThat(columns(RESULTS, "estimand-tipping.csv", "omega,reference_multiplier,estimate"))
                .containsExactly("0,0.5,-0.5", "0.5,0.5,-0.25", "1,0.5,0", "0,1,-0.5", "0.5,1,-0.25", "1,1,0");
        assertThat(columns(RESULTS, "tipping.csv", "omega,visit,estimate"))
                .containsExactly("0,V0,-0.4", "0,V1,-0.5", "0.5,V0,-0.15", "0.5,V1,-0.25", "1,V0,0.1", "1,V1,0");
        String last = rounded(1 - 2 * HALF_WIDTH);
        assertThat(columns(RESULTS, "estimand-tipping-points.csv", "omega,reference_multiplier,outcome"))
                .containsExactly(last + ",0.5,tips", last + ",1,tips");
        assertThat(columns(RESULTS, "tipping-points.csv", "visit,omega,outcome"))
                .containsExactly("V0," + rounded(0.8 - 2 * HALF_WIDTH) + ",tips", "V1," + last + ",tips");
    }

    @Test
    void aGridThatMissesTheReferenceMultiplierOneHasNoRowsByVisit() {
        Results results = HandMade.results(GRID.replace("to: 1, steps: 2", "to: 2, steps: 2"));
        assertThat(columns(results, "tipping.csv", "omega")).isEmpty();
        assertThat(columns(results, "tipping-points.csv", "omega")).isEmpty();
        assertThat(columns(results, "estimand-tipping.csv", "omega")).hasSize(6);
    }

    @Test
    void theFitsFilesHaveItsSummariesDrawsAndFlags() {
        assertThat(columns(
                        RESULTS, "posterior.csv", "parameter,mean,sd,lower,median,upper,rhat,ess_bulk,ess_tail,mcse"))
                .endsWith("rho,7,0.5,6,7,8,1.001,200,800,0.01");
        assertThat(columns(RESULTS, "draws.csv", "chain,iteration,eta[V0],rho"))
                .hasSize(20)
                .startsWith("1,1,0,0.7")
                .endsWith("2,10,0.19,0.89");
        assertThat(columns(RESULTS, "checks.csv", "check,scope,statistic,flag"))
                .containsExactly("zeros,V0,2.5,1", "outliers,overall,1,0");
    }

    @Test
    void aCompletedDatasetHasNoRowForAnAbsentPeriod() {
        assertThat(columns(
                        RESULTS,
                        "completed/j2r.csv",
                        "imputation,participant,arm,visit,count,exposure,imputed,after_trigger,x"))
                .hasSize(22)
                .endsWith(
                        "2,P0,A0,V0,2,1,0,0,0",
                        "2,P0,A0,V1,8,2,0,0,0",
                        "2,P1,A0,V0,4,1,0,0,1",
                        "2,P1,A0,V1,20,1,1,1,1",
                        "2,P2,A0,V0,6,1,0,0,2",
                        "2,P3,A1,V0,1,1,0,0,0",
                        "2,P3,A1,V1,3,1,0,0,0",
                        "2,P4,A1,V0,2,1,0,0,1",
                        "2,P4,A1,V1,200,1,1,1,1",
                        "2,P5,A1,V0,0,1,0,0,2",
                        "2,P5,A1,V1,5,1,0,0,2");
    }
}
