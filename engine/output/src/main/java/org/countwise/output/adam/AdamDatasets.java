package org.countwise.output.adam;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.trial.AdamTerms;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Writes the completed data in ADaM's basic data structure: a dataset for each rule, and the metadata of them all. */
public final class AdamDatasets {
    public static final String METADATA = "adam/metadata.csv";
    private static final Pattern ONE_NUMBER = Pattern.compile("\\D*?(-?\\d+(?:\\.\\d+)?)\\D*");

    /** A variable under its full name and label, and its value in each cell: a String, or else a Double. */
    private record Field(String name, String label, String derivation, IntFunction<Object> value) {}

    private final Trial trial;
    private final int imputations;
    private final List<Rule> rules;
    private final List<String> members;
    private final List<Field> fields = new ArrayList<>();
    private final List<TransportFile.Variable> variables = new ArrayList<>();

    public AdamDatasets(Plan plan, Trial trial, List<Rule> rules) {
        this.trial = trial;
        this.rules = rules;
        imputations = plan.imputations();
        members = SasNames.of(rules.stream().map(rule -> rule.id().text()).toList(), List.of());
        addFixed(plan);
        List<String> names = new ArrayList<>(fields.stream().map(Field::name).toList());
        List<Column> columns = AdamTerms.columns(plan, trial);
        names.addAll(SasNames.of(columns.stream().map(Column::name).toList(), names));
        for (Column column : columns) {
            boolean baseline = plan.input().baseline() != null
                    && column.name().equals(trial.covariates().get(0).name());
            double[] values = column.values();
            add(
                    column.name(),
                    baseline ? "Centred Baseline Log Rate" : column.name(),
                    baseline
                            ? "log((baseline count + 0.5) / its exposure), less its mean"
                            : "The participant's value, as the analysis took it",
                    cell -> values == null ? column.text(participant(cell)) : (Object) values[participant(cell)]);
        }
        List<String> labels = SasNames.labels(fields.stream().map(Field::label).toList());
        for (int k = 0; k < fields.size(); k++) {
            IntFunction<Object> value = fields.get(k).value;
            boolean text = value.apply(0) instanceof String;
            int length = text
                    ? IntStream.range(0, trial.count().length)
                            .map(cell -> value.apply(cell).toString().getBytes(UTF_8).length)
                            .max()
                            .orElseThrow()
                    : Double.BYTES;
            variables.add(new TransportFile.Variable(names.get(k), labels.get(k), text, Math.max(1, length)));
        }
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
                cell -> study.map(column -> column.text(participant(cell)))
                        .filter(id -> !id.isEmpty())
                        .orElse(requireNonNullElse(plan.output().studyId(), "")));
        add(
                "USUBJID",
                "Unique Subject Identifier",
                "data.participant",
                cell -> trial.participants().get(participant(cell)));
        add(
                "TRTP",
                "Planned Treatment",
                "The arm, as it is printed",
                cell -> trial.arms().get(trial.arm()[participant(cell)]));
        add(
                "PARAMCD",
                "Parameter Code",
                "The PARAMCD in data.where, or else outcome.name, as a legal name",
                cell -> code);
        add("PARAM", "Parameter", "From outcome.name", cell -> parameter);
        add(
                "AVISIT",
                "Analysis Visit",
                "The visit's label",
                cell -> trial.visits().get(cell % trial.visitCount()));
        add(
                "AVISITN",
                "Analysis Visit (N)",
                "The number in the label, where the visits' labels have rising numbers; otherwise its position",
                cell -> numbers[cell % trial.visitCount()]);
        add("AVAL", "Analysis Value", "The recorded or imputed count", cell -> (double) trial.count()[cell]);
        add(
                "BASE",
                "Baseline Value",
                "The baseline count, over its own exposure; missing where there is none",
                cell -> baseline == null ? Double.NaN : baseline.count()[participant(cell)]);
        add(
                "EXPOSURE",
                "Exposure of the Count",
                "Recorded with the count, and planned for an imputed one",
                cell -> trial.exposure()[cell]);
        add("IMPID", "Imputation Number", "From 1", cell -> 0.0);
        add(
                "DTYPE",
                "Derivation Type",
                "MI for an imputed count, and otherwise empty",
                cell -> trial.state(cell).isImputed() ? "MI" : "");
    }

    private void add(String name, String label, String derivation, IntFunction<Object> value) {
        fields.add(new Field(name, label, derivation, value));
    }

    private int participant(int cell) {
        return cell / trial.visitCount();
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

    public static String file(Rule rule) {
        return "adam/" + rule.id().text() + ".xpt";
    }

    private static String label(Rule rule) {
        return "Completed counts, rule " + rule.id().text();
    }

    private String shortLabel(Rule rule) {
        return SasNames.labels(rules.stream().map(AdamDatasets::label).toList()).get(rules.indexOf(rule));
    }

    private int offset(String name) {
        return variables.stream()
                .takeWhile(variable -> !variable.name().equals(name))
                .mapToInt(TransportFile.Variable::length)
                .sum();
    }

    /** Writes one rule's dataset in the order of imputation, participant and visit. A period that does not exist has no row. */
    public void write(Rule rule, IntFunction<int[]> imputedCounts, OutputStream out) throws IOException {
        TransportFile file = new TransportFile(out, members.get(rules.indexOf(rule)), shortLabel(rule), variables);
        int[] cells = trial.cellsWhere(CellState::exists);
        ByteBuffer[] rows = Arrays.stream(cells).mapToObj(this::row).toArray(ByteBuffer[]::new);
        int count = offset("AVAL");
        int imputation = offset("IMPID");
        for (int m = 1; m <= imputations; m++) {
            int[] imputed = imputedCounts.apply(m);
            for (int k = 0, next = 0; k < rows.length; k++) {
                if (trial.state(cells[k]).isImputed()) {
                    rows[k].putLong(count, TransportFile.number(imputed[next++]));
                }
                file.write(rows[k].putLong(imputation, TransportFile.number(m)).array());
            }
        }
        file.finish();
    }

    private ByteBuffer row(int cell) {
        ByteBuffer row = ByteBuffer.allocate(
                variables.stream().mapToInt(TransportFile.Variable::length).sum());
        for (int k = 0; k < fields.size(); k++) {
            Object value = fields.get(k).value.apply(cell);
            if (value instanceof Double number) {
                row.putLong(TransportFile.number(number));
            } else {
                row.put(TransportFile.padded(value.toString(), variables.get(k).length()));
            }
        }
        return row;
    }

    /** Writes a row for each rule's dataset and one for each of its variables, with their names and labels both before and after shortening. */
    public void metadata(List<Rule> written, OutputStream out) {
        try (CsvOutput csv =
                new CsvOutput(out, "file,dataset,variable,type,length,label,full_name,full_label,derivation")) {
            for (Rule rule : written) {
                Supplier<CsvOutput> start =
                        () -> csv.label(rule.id().text() + ".xpt").label(members.get(rules.indexOf(rule)));
                start.get()
                        .raw(",,")
                        .label(shortLabel(rule))
                        .label(rule.id().text())
                        .label(label(rule))
                        .label(rule.describe())
                        .end();
                for (int k = 0; k < fields.size(); k++) {
                    TransportFile.Variable variable = variables.get(k);
                    Field field = fields.get(k);
                    start.get()
                            .label(variable.name())
                            .label(variable.text() ? "text" : "number")
                            .whole(variable.length())
                            .label(variable.label())
                            .label(field.name)
                            .label(field.label)
                            .label(field.derivation)
                            .end();
                }
            }
        }
    }
}
