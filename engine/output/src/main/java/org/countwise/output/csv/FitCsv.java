package org.countwise.output.csv;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.countwise.output.results.Results;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.text.CsvOutput;
import org.countwise.statistics.check.CheckFlags;

/** Writes the CSV files about the imputation model. */
public final class FitCsv {
    private FitCsv() {}

    public static void posterior(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "parameter,mean,sd,lower,median,upper,rhat,ess_bulk,ess_tail,mcse")) {
            for (ParameterSummary p : results.fit().posterior()) {
                csv.label(p.name()).numbers(p.mean(), p.sd(), p.lower(), p.median(), p.upper());
                csv.numbers(p.rhat(), p.essBulk(), p.essTail(), p.mcse()).end();
            }
        }
    }

    public static void draws(Results results, OutputStream out) {
        List<String> header = new ArrayList<>(List.of("chain", "iteration"));
        results.fit().posterior().forEach(parameter -> header.add(parameter.name()));
        try (CsvOutput csv = new CsvOutput(out, header)) {
            results.details().trace().forEachOrdered(slice -> {
                for (int row = 0; row < slice.draws().size(); row++) {
                    csv.whole(slice.chain())
                            .whole(slice.firstIteration() + row)
                            .numbers(slice.draws().get(row))
                            .end();
                }
            });
        }
    }

    public static void checks(Results results, OutputStream out) {

        Set<ModelChecks.Check> flagged = Set.copyOf(CheckFlags.flagged(results.checks()));
        try (CsvOutput csv = new CsvOutput(out, "check,scope,statistic,p_value,flag")) {
            for (ModelChecks.Check check : results.checks()) {
                csv.label(check.check().key())
                        .label(check.scope())
                        .numbers(check.statistic(), check.pValue())
                        .whole(flagged.contains(check) ? 1 : 0)
                        .end();
            }
        }
    }
}
