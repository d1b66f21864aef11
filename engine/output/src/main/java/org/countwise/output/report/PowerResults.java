package org.countwise.output.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.output.figure.StudyFigures;
import org.countwise.output.prose.PowerText;
import org.countwise.shared.result.EstimateKey;
import org.countwise.shared.text.Numbers;
import org.countwise.statistics.simulate.PowerCurves;
import org.countwise.statistics.simulate.PowerRow;
import org.countwise.statistics.simulate.PowerTally;
import org.countwise.statistics.simulate.SizeSearch;
import org.countwise.statistics.simulate.Study;

/** The tables and figures of a power study. */
public final class PowerResults {
    private PowerResults() {}

    public static StudyResults of(Study study, PowerCurves curves) {
        List<StudyTable> tables = new ArrayList<>(List.of(power(study, curves)));
        curves.search().ifPresent(search -> tables.add(0, sizes(search, curves)));
        PowerText text = new PowerText(study, curves);
        return new StudyResults(tables, text.findings(), text.protocol());
    }

    private static StudyTable power(Study study, PowerCurves curves) {
        StudyTable table = new StudyTable(
                "power.csv",
                "participants,true_omega,rule,estimand,arm,versus,method,power,mcse,worse_side,trials,decided,hypothesis");
        for (int k = 0; k < curves.sizes().size(); k++) {
            for (double trueOmega : study.trueOmega()) {
                for (PowerRow row : curves.rows()) {
                    PowerTally tally = curves.of(row).get(k);
                    table.add(
                            labelled(Stream.of(Integer.toString(tally.participants()), Numbers.exact(trueOmega)), row),
                            List.of(row.hypothesis()),
                            tally.power(),
                            tally.mcse(),
                            row.hypothesis().isEmpty() ? tally.worseSide() : Double.NaN,
                            tally.trials(),
                            tally.decided());
                }
            }
        }
        Map<String, List<PowerRow>> byQuestion = curves.rows().stream()
                .collect(Collectors.groupingBy(PowerText::question, LinkedHashMap::new, Collectors.toList()));
        byQuestion.forEach((question, rows) -> study.pooling()
                .variance()
                .forEach(method -> table.add(StudyFigures.power(
                        question,
                        method,
                        rows.stream()
                                .filter(row -> row.method().equals(method.key()) || row.equals(rows.get(0)))
                                .toList(),
                        curves))));
        return table;
    }

    private static StudyTable sizes(SizeSearch search, PowerCurves curves) {
        StudyTable table = new StudyTable(
                "size.csv", "rule,estimand,arm,versus,method,target_power,participants,lower,upper,hypothesis");
        for (PowerRow row : curves.primary()) {
            Optional<SizeSearch.Found> found = search.found(curves.of(row));
            table.add(
                    labelled(Stream.empty(), row),
                    List.of(row.hypothesis()),
                    search.target(),
                    found.map(size -> (double) size.participants()).orElse(Double.NaN),
                    found.map(SizeSearch.Found::lower).orElse(Double.NaN),
                    found.map(SizeSearch.Found::upper).orElse(Double.NaN));
        }
        return table;
    }

    private static List<String> labelled(Stream<String> first, PowerRow row) {
        EstimateKey key = row.key();
        return Stream.concat(
                        first,
                        Stream.of(
                                row.rule(),
                                key.estimand(),
                                key.arm(),
                                Objects.requireNonNull(key.versus()),
                                row.method()))
                .toList();
    }
}
