package org.countwise.output.adam;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.AdamTerms;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** The variables of the ADaM datasets, and how each is derived. */
final class AdamFields {
    static final int BASELINE = -1;

    private static final Pattern ONE_NUMBER = Pattern.compile("\\D*?(-?\\d+(?:\\.\\d+)?)\\D*");

    /** One record. Its visit is a position in the schedule, or {@link #BASELINE}. */
    record At(int participant, int visit, int imputation, double count) {}

    /** A variable under its full name and label. Its value is a String, or else a Double. One that {@code varies} differs between imputations. */
    record Field(
            String name, String label, String derivation, String format, boolean varies, Function<At, Object> value) {}

    private final Trial trial;
    private final List<Field> fields = new ArrayList<>();

    private AdamFields(Trial trial) {
        this.trial = trial;
    }

    /** The variables that come before the participant columns. */
    static List<Field> fixed(Plan plan, Trial trial) {
        AdamFields all = new AdamFields(trial);
        all.addFixed(plan);
        return all.fields;
    }

    /** The variables that compare a count with the baseline. */
    static List<Field> changes(Trial trial) {
        AdamFields all = new AdamFields(trial);
        if (trial.baseline() != null) {
            all.addChanges(trial.baseline());
        }
        return all.fields;
    }

    /** The covariates and the kept columns. */
    static List<Field> ofParticipants(Plan plan, Trial trial) {
        return AdamTerms.columns(plan, trial).stream()
                .map(column -> {
                    boolean baseline = plan.input().baseline() != null
                            && column.name().equals(trial.covariates().get(0).name());
                    Column.Origin origin = requireNonNullElse(column.origin(), new Column.Origin("", "", null));
                    double[] numbers = origin.numbers();
                    double[] values = numbers == null
                            ? column.values()
                            : Arrays.stream(Objects.requireNonNull(column.codes()))
                                    .mapToDouble(code -> numbers[code])
                                    .toArray();
                    return new Field(
                            column.name(),
                            baseline
                                    ? "Centred Baseline Log Rate"
                                    : origin.label().isEmpty() ? column.name() : origin.label(),
                            baseline
                                    ? "log((baseline count + 0.5) / its exposure), less its mean"
                                    : "The participant's value, as the analysis took it",
                            origin.format(),
                            false,
                            at -> values == null ? column.text(at.participant) : (Object) values[at.participant]);
                })
                .toList();
    }

    private void addFixed(Plan plan) {
        Optional<Column> study = trial.column(Plan.Output.STUDY_COLUMN);
        String code =
                SasNames.legal(plan.input().parameterCode().orElse(plan.input().events()));
        String parameter = AdamTerms.parameter(plan.input());
        double[] numbers = visitNumbers(trial.visits());
        Baseline baseline = trial.baseline();
        add(
                "STUDYID",
                "Study Identifier",
                "The data's STUDYID, or else output.studyId",
                at -> study.map(column -> column.text(at.participant))
                        .filter(id -> !id.isEmpty())
                        .orElse(requireNonNullElse(plan.output().studyId(), "")));
        add(
                "USUBJID",
                "Unique Subject Identifier",
                "data.participant",
                at -> trial.participants().get(at.participant));
        add(
                "TRTP",
                "Planned Treatment",
                "The arm, as it is printed",
                at -> trial.arms().get(trial.arm()[at.participant]));
        add(
                "PARAMCD",
                "Parameter Code",
                "The PARAMCD in data.where, or else outcome.name, as a legal name",
                at -> code);
        add("PARAM", "Parameter", "From outcome.name", at -> parameter);
        add(
                "AVISIT",
                "Analysis Visit",
                "The visit's label",
                at -> at.visit == BASELINE ? "Baseline" : trial.visits().get(at.visit));
        add(
                "AVISITN",
                "Analysis Visit (N)",
                "The number in the label, where the visits' labels have rising numbers; otherwise its position",
                at -> at.visit == BASELINE ? Math.min(0, numbers[0] - 1) : numbers[at.visit]);
        addVarying("AVAL", "Analysis Value", "The recorded or imputed count", at -> at.count);
        add(
                "BASE",
                "Baseline Value",
                "The baseline count, over its own exposure; missing where there is none",
                at -> baseline == null ? Double.NaN : baseline.count()[at.participant]);
        add(
                "EXPOSURE",
                "Exposure of the Count",
                "Recorded with the count, and planned for an imputed one",
                this::exposure);
        addVarying("IMPID", "Imputation Number", "From 1", at -> (double) at.imputation);
        add(
                "DTYPE",
                "Derivation Type",
                "MI for an imputed count, and otherwise empty",
                at -> at.visit != BASELINE && trial.isImputed(at.participant, at.visit) ? "MI" : "");
    }

    /** A count can be compared with the baseline's only over the same exposure, so the rates' changes are given too. */
    private void addChanges(Baseline baseline) {
        ToDoubleFunction<At> rate = at -> at.visit == BASELINE ? Double.NaN : at.count / exposure(at);
        ToDoubleFunction<At> count = at ->
                at.visit != BASELINE && exposure(at) == baseline.exposure()[at.participant] ? at.count : Double.NaN;
        add("ABLFL", "Baseline Record Flag", "Y on the baseline's record", at -> at.visit == BASELINE ? "Y" : "");
        add("BASEEXP", "Exposure of the Baseline", "baseline.exposure", at -> baseline.exposure()[at.participant]);
        addVarying(
                "CHG",
                "Change from Baseline",
                "AVAL - BASE; missing where EXPOSURE is not BASEEXP",
                at -> count.applyAsDouble(at) - baseline.count()[at.participant]);
        addVarying(
                "PCHG",
                "Percent Change from Baseline",
                "100 CHG / BASE; missing where BASE is 0",
                at -> percent(count.applyAsDouble(at), baseline.count()[at.participant]));
        addVarying(
                "RATECHG",
                "Change from Baseline in the Rate",
                "AVAL / EXPOSURE - BASE / BASEEXP",
                at -> rate.applyAsDouble(at) - baseline.rate(at.participant));
        addVarying(
                "RATEPCHG",
                "Percent Change from Baseline in the Rate",
                "100 RATECHG / (BASE / BASEEXP); missing where BASE is 0",
                at -> percent(rate.applyAsDouble(at), baseline.rate(at.participant)));
    }

    private static double percent(double value, double base) {
        return base > 0 ? 100 * (value - base) / base : Double.NaN;
    }

    private double exposure(At at) {
        return at.visit == BASELINE
                ? Objects.requireNonNull(trial.baseline()).exposure()[at.participant]
                : trial.exposureAt(at.participant, at.visit);
    }

    private void add(String name, String label, String derivation, Function<At, Object> value) {
        fields.add(new Field(name, label, derivation, "", false, value));
    }

    private void addVarying(String name, String label, String derivation, Function<At, Object> value) {
        fields.add(new Field(name, label, derivation, "", true, value));
    }

    private static double[] visitNumbers(List<String> visits) {
        double[] numbers = visits.stream()
                .map(ONE_NUMBER::matcher)
                .mapToDouble(label -> label.matches() ? Double.parseDouble(label.group(1)) : Double.NaN)
                .toArray();
        boolean rising = IntStream.range(0, numbers.length)
                .allMatch(j -> AdamTerms.holds(numbers[j])
                        && numbers[j] > (j == 0 ? Double.NEGATIVE_INFINITY : numbers[j - 1]));
        return rising
                ? numbers
                : IntStream.rangeClosed(1, numbers.length).asDoubleStream().toArray();
    }
}
