package org.countwise.output.qc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.plan.EstimatorChoice;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.plan.SummaryMeasure;
import org.countwise.shared.plan.TestChoice;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Span;
import org.countwise.shared.trial.Trial;

/**
 * Writes {@code qc.R} for one plan: the plan as R values, and then only those parts of the script that its estimators and tests need. The part
 * for an estimator or a test is the resource {@code qc/KEY.R}. A first line {@code # needs: NAME} brings in a part that several share.
 */
public final class QcScript {
    private static final String NEEDS = "# needs: ";

    private QcScript() {}

    public static boolean needsEvents(Results results) {
        return results.workload().estimands().stream()
                .anyMatch(estimand -> estimand.estimator().is(EstimatorChoice.Trait.EVENT_TIMES));
    }

    public static String of(Results results) {
        List<Estimand> estimands = results.workload().estimands();
        Map<String, String> parts = new LinkedHashMap<>();
        add("data", parts);
        for (Estimand estimand : estimands) {
            add(estimator(results.plan(), estimand), parts);
            if (estimand.test() != TestChoice.WALD) {
                add(estimand.test().key(), parts);
            }
        }
        add("compare", parts);
        return part("introduction") + "\n" + plan(results) + "\nestimands <- list(\n"
                + estimands.stream()
                        .map(estimand -> estimand(results, estimand))
                        .collect(Collectors.joining(",\n")) + "\n)\n\n" + String.join("\n", parts.values());
    }

    private static String estimator(Plan plan, Estimand estimand) {
        return estimand.estimator() == EstimatorChoice.ANALYSIS_MODEL
                ? plan.analysis().model().key()
                : estimand.estimator().key();
    }

    private static void add(String name, Map<String, String> parts) {
        String text = part(name);
        if (text.startsWith(NEEDS)) {
            int end = text.indexOf('\n');
            Arrays.stream(text.substring(NEEDS.length(), end).split(", ", -1)).forEach(needed -> add(needed, parts));
            text = text.substring(end + 1);
        }
        parts.putIfAbsent(name, text);
    }

    private static String part(String name) {
        return new String(Product.resource(QcScript.class, "/org/countwise/output/qc/" + name + ".R"), UTF_8)
                .replace("\r", "");
    }

    private static String plan(Results results) {
        Trial trial = results.trial();
        PoolingSpec pooling = results.plan().pooling();
        List<String> values = new ArrayList<>(List.of(
                "visits = " + texts(trial.visits().stream()),
                "categorical = "
                        + texts(trial.covariates().stream()
                                .filter(column -> column.levels() != null)
                                .map(column -> QcData.COVARIATE + column.name())),
                "baseline = "
                        + texts(trial.covariates().stream()
                                .limit(trial.baseline() == null ? 0 : 1)
                                .map(column -> QcData.COVARIATE + column.name())),
                "confidence = " + Numbers.exact(pooling.confidence()),
                "information = "
                        + text(
                                results.plan().analysis().information() == AnalysisSpec.Information.OBSERVED
                                        ? "observed"
                                        : "expected"),
                "complete_df = "
                        + (pooling.degreesOfFreedom() == PoolingSpec.DegreesOfFreedom.RUBIN
                                ? "Inf"
                                : pooling.completeDataDf() == null ? "NA" : Numbers.exact(pooling.completeDataDf()))));
        if (needsEvents(results)) {
            List<Span> windows =
                    Objects.requireNonNull(trial.timeline().events()).windows();
            values.add("from = " + vector(windows.stream().map(window -> number(window.from()))));
            values.add("to = " + vector(windows.stream().map(window -> number(window.to()))));
        }
        return "plan <- list(\n  " + String.join(",\n  ", values) + "\n)\n";
    }

    private static String estimand(Results results, Estimand estimand) {
        Trial trial = results.trial();
        Scale scale = estimand.summary().scale();
        List<String> always = List.of(
                "name = " + text(estimand.name()) + ", summary = "
                        + text(estimand.summary().key()) + ", estimator = " + text(estimator(results.plan(), estimand))
                        + ", test = " + text(estimand.test().key()),
                "visits = "
                        + vector(
                                Arrays.stream(estimand.visitsIn(trial.visits())).mapToObj(j -> "" + (j + 1)))
                        + ", per = " + number(estimand.per()) + ", logged = " + (scale == Scale.LOG ? "TRUE" : "FALSE")
                        + ", null = " + number(estimand.hypothesis().nullEstimate()) + ", death = "
                        + text(estimand.deathStrategy().key()),
                "covariates = "
                        + texts(trial.covariates().stream()
                                .map(Column::name)
                                .filter(estimand::adjustsFor)
                                .map(name -> QcData.COVARIATE + name)));
        Stream<String> asked = Stream.of(
                estimand.reduction() == null ? "" : "reduction = " + number(estimand.reduction()),
                estimand.triggered() == null ? "" : "trigger_fails = TRUE",
                estimand.summary().is(SummaryMeasure.Trait.LOGGED) ? "plus = " + number(estimand.plus()) : "",
                estimand.covariance() == Estimand.Covariance.SANDWICH ? "sandwich = TRUE" : "",
                estimand.degreesOfFreedom() == Estimand.DegreesOfFreedom.KENWARD_ROGER ? "kenward_roger = TRUE" : "",
                estimand.estimator().is(EstimatorChoice.Trait.EVENT_TIMES)
                        ? "ties = " + text(estimand.ties().key())
                        : "",
                estimand.strata().isEmpty()
                        ? ""
                        : "strata = " + texts(estimand.strata().stream().map(name -> QcData.COLUMN + name)),
                estimand.subgroups().isEmpty() ? "" : "subgroups = " + texts(estimand.subgroups().stream()),
                estimand.subgroupModel() == Estimand.SubgroupModel.INTERACTION ? "interaction = TRUE" : "",
                estimand.where().isEmpty()
                        ? ""
                        : "where = list("
                                + estimand.where().entrySet().stream()
                                        .map(filter ->
                                                "list(column = " + text(QcData.COLUMN + filter.getKey()) + ", values = "
                                                        + texts(Labels.match(
                                                                        filter.getValue(),
                                                                        trial.column(filter.getKey())
                                                                                .orElseThrow()
                                                                                .labels())
                                                                .keySet()
                                                                .stream()
                                                                .sorted())
                                                        + ")")
                                        .collect(Collectors.joining(", "))
                                + ")");
        return Stream.concat(always.stream(), asked.filter(line -> !line.isEmpty()))
                .collect(Collectors.joining(",\n    ", "  list(\n    ", "\n  )"));
    }

    private static String number(double value) {
        return Double.isInfinite(value) ? (value < 0 ? "-Inf" : "Inf") : Numbers.exact(value);
    }

    private static String vector(Stream<String> values) {
        return values.collect(Collectors.joining(", ", "c(", ")"));
    }

    private static String texts(Stream<String> values) {
        return vector(values.map(QcScript::text));
    }

    /** An R string of ASCII characters alone, so that it means the same in every locale, and no text can end it. */
    static String text(String text) {
        return text.codePoints()
                .mapToObj(c -> c == '"' || c == '\\'
                        ? "\\" + (char) c
                        : c >= ' ' && c <= '~' ? Character.toString(c) : "\\U{" + Integer.toHexString(c) + "}")
                .collect(Collectors.joining("", "\"", "\""));
    }
}
