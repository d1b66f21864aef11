package org.countwise.input.describe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.math.Sums;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.TextTable;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;
import org.jspecify.annotations.Nullable;

/** The trial as it was understood, for {@code countwise check}. */
public final class TrialDescription {
    private static final int MOST_PATTERNS = 12;

    private TrialDescription() {}

    /** Some lines, and perhaps a table under them. */
    public record Section(List<String> lines, @Nullable TextTable table) {
        Section(String line, TextTable table) {
            this(List.of(line), table);
        }

        String text() {
            return lines.stream().map(line -> line + "\n").collect(Collectors.joining()) + (table == null ? "" : table);
        }
    }

    public static String of(ValidatedTrial validated) {
        return sections(validated).stream().map(Section::text).collect(Collectors.joining("\n"));
    }

    public static List<Section> sections(ValidatedTrial validated) {
        Plan plan = validated.plan();
        Trial trial = validated.trial().asRecorded();
        List<Section> sections = new ArrayList<>();
        if (plan.title() != null) {
            sections.add(new Section(List.of(Labels.printable(plan.title())), null));
        }
        String size = Labels.count(trial.size(), "participant") + " in "
                + Labels.count(trial.arms().size(), "arm") + ", at " + Labels.count(trial.visitCount(), "visit")
                + ". The reference arm is " + Labels.quote(trial.arms().get(0)) + ".";
        sections.add(new Section(
                Stream.concat(Stream.of(size), validated.notes().stream()).toList(), null));
        if (!validated.accounting().entries().isEmpty()) {
            sections.add(new Section(List.of(), FlowAndRates.participants(validated.accounting())));
        }
        sections.add(new Section(
                "Counts by arm and visit. Mean and variance are of the retained counts, which enter the fit.",
                counts(validated)));
        sections.add(FlowAndRates.rates(plan.input(), trial));
        sections.add(new Section(
                "Missingness patterns: o retained, k kept after the trigger, x set aside, . missing",
                patterns(validated)));
        sections.add(new Section(
                Stream.concat(
                                Stream.of("First affected visit (trigger: "
                                        + plan.input().trigger().type().key() + ")"),
                                cutShort(validated.trial()))
                        .toList(),
                triggers(validated.trial())));
        if (!trial.covariates().isEmpty()) {
            sections.add(new Section(
                    "Covariates (" + plan.imputationModel().covariateEffects().key() + " effects)", covariates(trial)));
        }
        sections.add(new Section(
                "Rules, with " + plan.imputations() + " imputations analysed by "
                        + plan.analysis().model().key(),
                rules(plan)));
        if (!plan.estimands().isEmpty()) {
            sections.add(new Section(
                    "Estimands, the primary first, with the variance "
                            + plan.pooling().variance().stream()
                                    .map(PoolingSpec.Variance::key)
                                    .collect(Collectors.joining(", ")),
                    estimands(plan)));
        }
        return sections;
    }

    private static Stream<String> cutShort(Trial trial) {
        return trial.cutShort() == null
                ? Stream.empty()
                : Stream.of("The last period of "
                        + Labels.count(
                                IntStream.range(0, trial.size())
                                        .filter(trial::wasCutShort)
                                        .count(),
                                "participant")
                        + " was cut short. It is their trigger, and the rest of it is imputed.");
    }

    private static TextTable estimands(Plan plan) {
        TextTable table = new TextTable(2, "Estimand", "Summary");
        plan.estimands()
                .forEach(estimand -> table.add(
                        estimand.name(),
                        estimand.withArms(plan.input().arms()::printed).describe()));
        return table;
    }

    private static TextTable counts(ValidatedTrial validated) {
        Trial trial = validated.trial().asRecorded();
        TextTable table = new TextTable(
                2,
                "Arm",
                "Visit",
                "Participants",
                "Retained",
                "Missing",
                "Set aside",
                "Kept",
                "Mean",
                "Variance",
                "Zeros");
        for (int arm = 0; arm < trial.arms().size(); arm++) {
            for (int j = 0; j < trial.visitCount(); j++) {
                Map<Character, Integer> marks = new HashMap<>();
                for (int i = 0; i < trial.size(); i++) {
                    if (trial.arm()[i] == arm) {
                        marks.merge(mark(validated, i, j), 1, Integer::sum);
                    }
                }
                double[] counts = trial.retainedIn(arm, j);
                table.add(
                        trial.arms().get(arm),
                        trial.visits().get(j),
                        "" + marks.values().stream().mapToInt(n -> n).sum(),
                        "" + counts.length,
                        "" + marks.getOrDefault('.', 0),
                        "" + marks.getOrDefault('x', 0),
                        "" + marks.getOrDefault('k', 0),
                        Numbers.fixed(Sums.mean(counts), 2),
                        Numbers.fixed(Sums.variance(counts), 2),
                        Numbers.fixed(
                                        100.0
                                                * Arrays.stream(counts)
                                                        .filter(y -> y == 0)
                                                        .count()
                                                / counts.length,
                                        0) + "%");
            }
        }
        return table;
    }

    private static char mark(ValidatedTrial validated, int i, int j) {
        Trial trial = validated.trial();
        if (trial.wasCutShort(i) && j == trial.trigger()[i]) {
            return 'o';
        }
        if (trial.hasCount(i, j)) {
            return trial.retained(i, j) ? 'o' : 'k';
        }
        return validated.recorded()[trial.cell(i, j)] == Trial.MISSING ? '.' : 'x';
    }

    private static TextTable patterns(ValidatedTrial validated) {
        Trial trial = validated.trial();
        return byArm(
                trial,
                "Pattern",
                trial.tally(
                        i -> {
                            StringBuilder pattern = new StringBuilder();
                            IntStream.range(0, trial.visitCount()).forEach(j -> pattern.append(mark(validated, i, j)));
                            return pattern.toString();
                        },
                        MOST_PATTERNS));
    }

    private static TextTable triggers(Trial trial) {
        Map<String, int[]> rows = new LinkedHashMap<>();
        for (int j = 0; j <= trial.visitCount(); j++) {
            int[] byArm = new int[trial.arms().size()];
            for (int i = 0; i < trial.size(); i++) {
                byArm[trial.arm()[i]] += trial.trigger()[i] == j ? 1 : 0;
            }
            rows.put(j < trial.visitCount() ? trial.visits().get(j) : "no trigger", byArm);
        }
        return byArm(trial, "Visit", rows);
    }

    private static TextTable byArm(Trial trial, String heading, Map<String, int[]> rows) {
        TextTable table = new TextTable(
                1, Stream.concat(Stream.of(heading), trial.arms().stream()).toArray(String[]::new));
        rows.forEach((label, counts) ->
                table.add(Stream.concat(Stream.of(label), Arrays.stream(counts).mapToObj(Integer::toString))
                        .toArray(String[]::new)));
        return table;
    }

    private static TextTable covariates(Trial trial) {
        TextTable table = new TextTable(3, "Covariate", "Type", "Values");
        for (Column covariate : trial.covariates()) {
            double[] values = covariate.values();
            if (values != null) {
                table.add(
                        covariate.name(),
                        "numeric",
                        "mean " + Numbers.fixed(Sums.mean(values), 3) + ", from "
                                + Numbers.brief(Arrays.stream(values).min().orElseThrow()) + " to "
                                + Numbers.brief(Arrays.stream(values).max().orElseThrow()));
            } else {
                List<String> levels = requireNonNull(covariate.levels());
                int[] codes = requireNonNull(covariate.codes());
                table.add(
                        covariate.name(),
                        "categorical",
                        IntStream.range(0, levels.size())
                                .mapToObj(k -> levels.get(k) + " ("
                                        + Arrays.stream(codes)
                                                .filter(code -> code == k)
                                                .count() + (k == 0 ? ", reference)" : ")"))
                                .collect(Collectors.joining(", ")));
            }
        }
        return table;
    }

    private static TextTable rules(Plan plan) {
        TextTable table = new TextTable(2, "Rule", "From the trigger onward");
        plan.ruleSet().rules().forEach(rule -> table.add(rule.id().text(), rule.describe()));
        if (plan.ruleSet().tippingPoint() != null) {
            table.add(
                    plan.ruleSet().tippingPoint().name(),
                    "a tipping grid of " + plan.ruleSet().tippingPoint().size() + " points");
        }
        return table;
    }
}
