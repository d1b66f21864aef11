package org.countwise.output.adam;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.countwise.output.adam.AdamFields.At;
import org.countwise.output.adam.AdamFields.Field;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Rule;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.trial.Baseline;
import org.countwise.shared.trial.Trial;

/** Writes the completed data in ADaM's basic data structure: a dataset for each rule, and the metadata of them all. */
public final class AdamDatasets {

    /** Each rule's data are written in both of these layouts. */
    public enum Layout {
        /** As ADaM asks: named AD..., in a file of that name, and with the baseline's record and the changes from it. */
        SUBMITTED,
        /** In a file of the rule's name, with only the visits' records. A program that sums AVAL needs no filter on it. */
        VISITS;

        private List<String> members(List<Rule> rules) {
            List<String> names = rules.stream().map(rule -> rule.id().text()).toList();
            return this == VISITS
                    ? SasNames.of(names, List.of())
                    : SasNames.of(
                            names.stream()
                                    .map(name -> "AD" + name.replaceAll("[^A-Za-z0-9]", ""))
                                    .toList(),
                            names.stream()
                                    .map(name -> name.toUpperCase(Locale.ROOT))
                                    .toList());
        }

        /** The name of the file in the folder {@code adam} that describes this layout's datasets. */
        public String metadata() {
            return this == VISITS ? "metadata.csv" : "submitted-metadata.csv";
        }

        /** The name of a rule's file in the folder {@code adam}. */
        public String file(Rule rule, List<Rule> rules) {
            return (this == VISITS
                            ? rule.id().text()
                            : members(rules).get(rules.indexOf(rule)).toLowerCase(Locale.ROOT))
                    + ".xpt";
        }
    }

    private final Trial trial;
    private final int imputations;
    private final List<Rule> rules;
    private final Layout layout;
    private final List<At> records = new ArrayList<>();
    private final List<Field> fields;
    private final List<TransportFile.Variable> variables = new ArrayList<>();

    public AdamDatasets(Plan plan, Trial trial, List<Rule> rules, Layout layout) {
        this.trial = trial;
        this.rules = rules;
        this.layout = layout;
        imputations = plan.imputations();
        Baseline baseline = layout == Layout.SUBMITTED ? trial.baseline() : null;
        for (int i = 0; i < trial.size(); i++) {
            if (baseline != null && !Double.isNaN(baseline.count()[i])) {
                records.add(new At(i, AdamFields.BASELINE, 0, baseline.count()[i]));
            }
            for (int j = 0; j < trial.visitCount(); j++) {
                if (trial.state(i, j).exists()) {
                    records.add(new At(i, j, 0, trial.countAt(i, j)));
                }
            }
        }
        fields = new ArrayList<>(AdamFields.fixed(plan, trial));
        fields.addAll(baseline == null ? List.of() : AdamFields.changes(trial));
        List<String> names = new ArrayList<>(fields.stream().map(Field::name).toList());
        List<Field> own = AdamFields.ofParticipants(plan, trial);
        names.addAll(SasNames.of(own.stream().map(Field::name).toList(), names));
        fields.addAll(own);
        List<String> labels = SasNames.labels(fields.stream().map(Field::label).toList());
        for (int k = 0; k < fields.size(); k++) {
            Function<At, Object> value = fields.get(k).value();
            boolean text = value.apply(records.get(0)) instanceof String;
            int length = text
                    ? records.stream()
                            .mapToInt(at -> value.apply(at).toString().getBytes(UTF_8).length)
                            .max()
                            .orElseThrow()
                    : Double.BYTES;
            variables.add(new TransportFile.Variable(
                    names.get(k),
                    labels.get(k),
                    text,
                    Math.max(1, length),
                    fields.get(k).format()));
        }
    }

    private static String label(Rule rule) {
        return "Completed counts, rule " + rule.id().text();
    }

    private String shortLabel(Rule rule) {
        return SasNames.labels(rules.stream().map(AdamDatasets::label).toList()).get(rules.indexOf(rule));
    }

    private String member(Rule rule) {
        return layout.members(rules).get(rules.indexOf(rule));
    }

    /** Writes one rule's dataset in the order of imputation, participant and visit. A period that does not exist has no row. */
    public void write(Rule rule, IntFunction<int[]> imputedCounts, OutputStream out) throws IOException {
        TransportFile file = new TransportFile(out, member(rule), shortLabel(rule), variables);
        ByteBuffer[] rows = records.stream().map(this::row).toArray(ByteBuffer[]::new);
        int[] varying = IntStream.range(0, fields.size())
                .filter(k -> fields.get(k).varies())
                .toArray();
        int[] offsets = Arrays.stream(varying)
                .map(k -> variables.stream()
                        .limit(k)
                        .mapToInt(TransportFile.Variable::length)
                        .sum())
                .toArray();
        for (int m = 1; m <= imputations; m++) {
            int[] counts = trial.completedWith(imputedCounts.apply(m));
            for (int r = 0; r < rows.length; r++) {
                At own = records.get(r);
                At at = new At(
                        own.participant(),
                        own.visit(),
                        m,
                        own.visit() == AdamFields.BASELINE
                                ? own.count()
                                : counts[trial.cell(own.participant(), own.visit())]);
                for (int k = 0; k < varying.length; k++) {
                    rows[r].putLong(offsets[k], TransportFile.number((Double)
                            fields.get(varying[k]).value().apply(at)));
                }
                file.write(rows[r].array());
            }
        }
        file.finish();
    }

    private ByteBuffer row(At at) {
        ByteBuffer row = ByteBuffer.allocate(
                variables.stream().mapToInt(TransportFile.Variable::length).sum());
        for (int k = 0; k < fields.size(); k++) {
            Object value = fields.get(k).value().apply(at);
            if (value instanceof Double number) {
                row.putLong(TransportFile.number(number));
            } else {
                row.put(TransportFile.padded(value.toString(), variables.get(k).length()));
            }
        }
        return row;
    }

    /** Writes a row for each written dataset and one for each of its variables, with their names and labels both before and after shortening. */
    public void metadata(List<Rule> written, OutputStream out) {
        try (CsvOutput csv =
                new CsvOutput(out, "file,dataset,variable,type,length,label,full_name,full_label,derivation,format")) {
            written.forEach(rule -> describe(rule, csv));
        }
    }

    private void describe(Rule rule, CsvOutput csv) {
        Supplier<CsvOutput> start = () -> csv.label(layout.file(rule, rules)).label(member(rule));
        start.get()
                .raw(",,")
                .label(shortLabel(rule))
                .label(rule.id().text())
                .label(label(rule))
                .label(rule.describe())
                .label("")
                .end();
        for (int k = 0; k < fields.size(); k++) {
            TransportFile.Variable variable = variables.get(k);
            Field field = fields.get(k);
            start.get()
                    .label(variable.name())
                    .label(variable.text() ? "text" : "number")
                    .whole(variable.length())
                    .label(variable.label())
                    .label(field.name())
                    .label(field.label())
                    .label(field.derivation())
                    .label(field.format())
                    .end();
        }
    }
}
